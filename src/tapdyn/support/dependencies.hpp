#pragma once

// Includes the libraries fmt and xtensor, and hides the differences between their supported
// versions. One such difference cannot be handled in this header: the macro HAVE_CBLAS must be
// defined before any header is included, so cmake/library.cmake defines it.

#include <fmt/format.h>
#include <fmt/ranges.h>  // From version 11 of fmt, fmt::join is declared in this header.

// Version 0.26 of xtensor moved its headers into subfolders.
#if __has_include(<xtensor/containers/xtensor.hpp>)
#include <xtensor/containers/xadapt.hpp>
#include <xtensor/containers/xtensor.hpp>
#include <xtensor/core/xnoalias.hpp>
#else
#include <xtensor/xadapt.hpp>
#include <xtensor/xnoalias.hpp>
#include <xtensor/xtensor.hpp>
#endif

#pragma once

// Includes fmt and xtensor, and hides the differences between their supported versions. One
// difference is handled elsewhere: HAVE_CBLAS must precede every header, so cmake/library.cmake
// defines it.

#include <fmt/format.h>
#include <fmt/ranges.h>  // has fmt::join from fmt 11 on

#if __has_include(<xtensor/containers/xtensor.hpp>)  // xtensor 0.26 moved its headers
#include <xtensor/containers/xadapt.hpp>
#include <xtensor/containers/xtensor.hpp>
#include <xtensor/core/xnoalias.hpp>
#else
#include <xtensor/xadapt.hpp>
#include <xtensor/xnoalias.hpp>
#include <xtensor/xtensor.hpp>
#endif

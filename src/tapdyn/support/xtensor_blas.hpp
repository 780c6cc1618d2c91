#pragma once

// Include xtensor-blas through this header. From version 0.21 on it reads its own configuration too
// late, and then runs plain loops in place of the BLAS.

// clang-format off
#include <xtensor-blas/xblas_config.hpp>
#include <xtensor-blas/xblas.hpp>
// clang-format on

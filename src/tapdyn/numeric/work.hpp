#pragma once

#include <atomic>

namespace tapdyn {

/// Floating-point operations, to leading order, of the matrix-matrix products and factorisations
/// that this process has executed. The routines of blas.hpp, band.hpp and factorise.hpp add to it
/// as they run. Products with a vector are not counted.
struct MatrixWork {
  std::atomic<double> dense = 0;  ///< On full matrices, which is cubic in their size.
  std::atomic<double> band = 0;   ///< On band matrices, which is at most quadratic.
};

inline MatrixWork& matrix_work() {
  static MatrixWork work;
  return work;
}

/// A product of sizes, which may be too large for an integer.
template <typename... Sizes>
double operations(double factor, Sizes... sizes) {
  return (factor * ... * static_cast<double>(sizes));
}

}  // namespace tapdyn

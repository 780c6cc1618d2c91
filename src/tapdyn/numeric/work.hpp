#pragma once

#include <atomic>

// A count of floating-point operations, which measures cost independently of the machine.

namespace tapdyn {

/// The floating-point operations, to leading order, of all matrix-matrix products and
/// factorisations that this process has executed. The routines of blas.hpp, band.hpp and
/// factorise.hpp add to the count as they run. Matrix-vector products are not counted.
struct MatrixWork {
  std::atomic<double> dense = 0;  ///< Operations on full matrices: cubic in their size.
  std::atomic<double> band = 0;   ///< Operations on band matrices: at most quadratic.
};

inline MatrixWork& matrix_work() {
  static MatrixWork work;
  return work;
}

/// `factor` times the product of the sizes, as a double because an integer could overflow.
template <typename... Sizes>
double operations(double factor, Sizes... sizes) {
  return (factor * ... * static_cast<double>(sizes));
}

}  // namespace tapdyn

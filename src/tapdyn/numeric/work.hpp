#pragma once

#include <atomic>

// A count of floating-point operations, which measures cost independently of the machine.

namespace tapdyn {

/// A running count of the floating-point operations in all the matrix-matrix products and
/// factorisations of this process. Only the leading term of each cost is counted, such as n^3/3 for
/// a Cholesky factorisation. The routines of blas.hpp, band.hpp and factorise.hpp add to the count
/// as they run. Matrix-vector products are not counted.
struct MatrixWork {
  /// The number of operations on dense matrices. It grows as the cube of their size.
  std::atomic<double> dense = 0;
  /// The number of operations on band matrices. It grows at most as the square of their size.
  std::atomic<double> band = 0;
};

inline MatrixWork& matrix_work() {
  static MatrixWork work;
  return work;
}

/// Returns a count of operations: `factor` times the product of the `sizes`. The product is
/// computed as a double, because an integer could overflow.
template <typename... Sizes>
double operations(double factor, Sizes... sizes) {
  return (factor * ... * static_cast<double>(sizes));
}

}  // namespace tapdyn

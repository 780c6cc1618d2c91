#pragma once

#include "tapdyn/numeric/array.hpp"

// Reduction of a symmetric band matrix to a tridiagonal one, by bulge chasing on several threads.

namespace tapdyn {

/// A symmetric tridiagonal matrix T: off[i] = T(i, i + 1), and the last entry of `off` is 0.
struct ThreeDiagonals {
  Vector on, off;
};

/// A tridiagonal matrix with the same eigenvalues as a symmetric band matrix
/// (stored as in band.hpp). LAPACK's dsytrd_sb2st does this too, but on one thread. The result is
/// bitwise the same for any number of threads.
ThreeDiagonals chase_to_tridiagonal(MatrixView band);

}  // namespace tapdyn

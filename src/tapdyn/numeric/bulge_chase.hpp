#pragma once

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// A symmetric tridiagonal matrix T: off[i] = T(i, i + 1), and the last entry of `off` is 0.
struct ThreeDiagonals {
  Vector on, off;
};

/// A tridiagonal matrix with the eigenvalues of a symmetric band, stored as in band.hpp. LAPACK's
/// dsytrd_sb2st does the same on one thread. The bits do not depend on the count of threads.
ThreeDiagonals chase_to_tridiagonal(MatrixView band);

}  // namespace tapdyn

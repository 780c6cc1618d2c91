#pragma once

#include "tapdyn/numeric/array.hpp"

// Reduction of a symmetric band matrix to a tridiagonal one, by bulge chasing on several threads.

namespace tapdyn {

/// A symmetric tridiagonal matrix T, stored as on[i] = T(i, i) and off[i] = T(i, i + 1). The last
/// entry of `off` is 0.
struct ThreeDiagonals {
  Vector on, off;
};

/// Returns a tridiagonal matrix with the same eigenvalues as the symmetric band matrix `band`,
/// which is stored as band.hpp describes. LAPACK's dsytrd_sb2st does the same job, but on only one
/// thread. This function uses all threads, and its result is bitwise the same for any number of
/// them.
ThreeDiagonals chase_to_tridiagonal(MatrixView band);

}  // namespace tapdyn

#pragma once

#include <optional>
#include <vector>

#include "tapdyn/numeric/array.hpp"

// Factorisations for matrices that may be singular or indefinite. As in blas.hpp, a symmetric
// matrix is given by its upper triangle.

namespace tapdyn {

/// Tries to replace `a` by its Cholesky factor, as cholesky() in blas.hpp does. Returns
/// std::nullopt on success. If `a` is not positive definite, returns the row at which the
/// factorisation failed: the smallest i (counted from 0) such that rows and columns 0 to i do not
/// form a positive definite matrix.
std::optional<std::size_t> try_cholesky(Matrix& a);

/// Sets b = b U^-1, for the upper triangular matrix U in `u`: one triangular solve per row of b.
void solve_rows(MatrixView u, Matrix& b);

/// The factorisation a = F F^T of a positive semi-definite matrix a. The number of columns of F is
/// the numerical rank of a.
struct PivotedCholesky {
  Matrix f;
  /// The order of the pivots: rows pivots[0], pivots[1], ... of F form a lower triangular matrix.
  std::vector<std::size_t> pivots;
};
PivotedCholesky pivoted_cholesky(Matrix a);

/// The eigenvalues of a symmetric matrix, in ascending order, and its eigenvectors. Row i of
/// `vectors` is the eigenvector for values[i].
struct Eigensystem {
  Vector values;
  Matrix vectors;
};
Eigensystem eigensystem(Matrix a);

}  // namespace tapdyn

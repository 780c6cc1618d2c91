#pragma once

#include <optional>
#include <vector>

#include "tapdyn/numeric/array.hpp"

// Factorisations for matrices that may be singular or indefinite. As in blas.hpp, a symmetric
// matrix is given by its upper triangle.

namespace tapdyn {

/// Replaces a by its Cholesky factor, like cholesky() in blas.hpp, and returns nothing. If a is not
/// positive definite, returns the first i (from 0) for which the block of rows and columns 0 to i
/// is not.
std::optional<std::size_t> try_cholesky(Matrix& a);

/// Sets b = b U^-1, for the upper triangular matrix U in `u`: one triangular solve per row of b.
void solve_rows(MatrixView u, Matrix& b);

/// The factorisation a = F F^T of a positive semi-definite matrix a. The number of columns of F is
/// the numerical rank of a.
struct PivotedCholesky {
  Matrix f;
  std::vector<std::size_t> pivots;  ///< The rows of F that, in this order, form a lower triangle.
};
PivotedCholesky pivoted_cholesky(Matrix a);

/// The eigenvalues of a symmetric matrix, ascending. Row i of `vectors` is eigenvector i.
struct Eigensystem {
  Vector values;
  Matrix vectors;
};
Eigensystem eigensystem(Matrix a);

}  // namespace tapdyn

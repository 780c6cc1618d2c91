#pragma once

#include <optional>
#include <vector>

#include "tapdyn/numeric/array.hpp"

// Factorisations for matrices that may be singular or indefinite. As in blas.hpp, a symmetric
// matrix is given by its upper triangle.

namespace tapdyn {

/// As cholesky(), but where `a` is not positive definite it returns the first row (from 0) at
/// which the leading block is not.
std::optional<std::size_t> try_cholesky(Matrix& a);

/// Replaces each row b by U^-T b, so that b becomes b U^-1.
void solve_rows(MatrixView u, Matrix& b);

/// a = F F^T, for a positive semi-definite a. F has as many columns as a has rank, to rounding.
struct PivotedCholesky {
  Matrix f;
  std::vector<std::size_t> pivots;  ///< These rows of F form a lower triangular matrix.
};
PivotedCholesky pivoted_cholesky(Matrix a);

/// Ascending eigenvalues, and an eigenvector in each row.
struct Eigensystem {
  Vector values;
  Matrix vectors;
};
Eigensystem eigensystem(Matrix a);

}  // namespace tapdyn

#pragma once

#include "tapdyn/numeric/array.hpp"

// Wrappers of multithreaded BLAS and LAPACK routines for row-major matrices. A symmetric matrix is
// given by its upper triangle. LAPACK assumes column-major order, so it sees this triangle as the
// lower one.

namespace tapdyn {

/// multiply() sets out = a x, and multiply_transposed() sets out = a^T x.
void multiply(MatrixView a, ConstSpan x, Span out);
void multiply_transposed(MatrixView a, ConstSpan x, Span out);

/// Returns a b^T, whose entry (i, j) is the dot product of row i of a with row j of b.
Matrix row_products(MatrixView a, MatrixView b);

/// Subtracts the matrix product a^T b from c.
void subtract_column_products(MatrixView a, MatrixView b, Matrix& c);

/// column_gram() returns the Gram matrix a^T a, and row_gram() returns a a^T. Only the upper
/// triangle of the result is filled; the entries below the diagonal are 0.
Matrix column_gram(MatrixView a);
Matrix row_gram(MatrixView a);

/// Copies the upper triangle into the lower.
void symmetrise(Matrix& a);

/// Replaces the upper triangle of the positive definite matrix `a` by its Cholesky factor: the
/// upper triangular matrix U with a = U^T U.
void cholesky(Matrix& a);

/// Replaces x by (U^T U)^-1 x, where U is the upper triangular Cholesky factor stored in `u`.
void cholesky_solve(MatrixView u, Span x);

}  // namespace tapdyn

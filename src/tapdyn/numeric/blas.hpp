#pragma once

#include "tapdyn/numeric/array.hpp"

// Threaded BLAS and LAPACK on row-major data. Symmetric matrices use their upper triangle, which
// LAPACK, being column-major, sees as the lower one.

namespace tapdyn {

/// out = a x, and out = a^T x.
void multiply(MatrixView a, ConstSpan x, Span out);
void multiply_transposed(MatrixView a, ConstSpan x, Span out);

/// a b^T: the product of each row of a with each row of b.
Matrix row_products(MatrixView a, MatrixView b);

/// c -= a^T b.
void subtract_column_products(MatrixView a, MatrixView b, Matrix& c);

/// The Gram matrices a^T a (of the columns) and a a^T (of the rows). Only the upper triangle is
/// filled; the entries below it are 0.
Matrix column_gram(MatrixView a);
Matrix row_gram(MatrixView a);

/// Copies the upper triangle into the lower.
void symmetrise(Matrix& a);

/// Replaces the upper triangle of a positive definite a by U, with a = U^T U.
void cholesky(Matrix& a);

/// x = (U^T U)^-1 x.
void cholesky_solve(MatrixView u, Span x);

}  // namespace tapdyn

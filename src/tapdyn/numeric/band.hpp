#pragma once

#include "tapdyn/numeric/array.hpp"

// Reduces a symmetric matrix to a band matrix B, computes the eigenvalues of B, multiplies by B,
// and solves linear systems in lambda B + I. The array `band` stores each row of B from the
// diagonal onwards: band(i, k) = B(i, i + k).

namespace tapdyn {

/// The factorisation G = Q B Q^T of a symmetric matrix G, where B is a band matrix and Q is a
/// product of Householder reflections. Reducing G to a band matrix needs only matrix-matrix
/// products, and takes less than half as long as reducing G to a tridiagonal matrix. As with a
/// tridiagonal matrix, lambda B + I is cheap to factorise for any lambda.
struct BandReduction {
  Matrix band;
  /// Row i holds the vector v of the i-th Householder reflection. The entries of v start at column
  /// i + bandwidth.
  Matrix reflectors;
  /// The i-th Householder reflection is I - scales[i] v v^T, where v is in row i of `reflectors`.
  Vector scales;
};

/// Reduces the symmetric matrix `g` to a band matrix. Only the upper triangle of `g` is read.
BandReduction reduce_to_band(Matrix g);

/// Replaces x by Q x, or by Q^T x if `transposed` is true. Q is the orthogonal matrix of a
/// BandReduction, given by its `reflectors` and `scales`. `bandwidth` is the number of diagonals
/// that the band matrix has above its main diagonal.
void apply_reflections(MatrixView reflectors, ConstSpan scales, std::size_t bandwidth,
                       bool transposed, Span x);

/// The eigenvalues of the band matrix, in ascending order.
Vector band_eigenvalues(MatrixView band);

/// Solves linear systems with the matrix lambda B + I, where B is a symmetric band matrix.
/// lambda B + I must be positive definite.
class BandResolvent {
 public:
  BandResolvent(MatrixView band, double lambda);

  /// Replaces x by (lambda B + I)^-1 x, where B is the band matrix given to the constructor.
  void solve(Span x) const;

 private:
  Matrix factor_;
};

/// Sets out = B x, where B is the symmetric band matrix stored in `band`.
void band_multiply(MatrixView band, ConstSpan x, Span out);

}  // namespace tapdyn

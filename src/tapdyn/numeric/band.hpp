#pragma once

#include "tapdyn/numeric/array.hpp"

// Reduction of a symmetric matrix to a band matrix B, and eigenvalues, products and solves with B.
// A band is stored by rows, starting at the diagonal: band(i, k) = B(i, i + k).

namespace tapdyn {

/// The factorisation G = Q B Q^T, with B a band matrix and Q a product of Householder reflections.
/// Reducing G to a band needs only matrix-matrix products, and takes under half the time of
/// reducing it to a tridiagonal matrix. lambda B + I is still cheap to factorise for any lambda.
struct BandReduction {
  Matrix band;
  Matrix reflectors;  ///< Row i holds the vector v of reflection i, from column i + bandwidth on.
  Vector scales;      ///< Reflection i is I - scales[i] v v^T.
};

/// Reduces the symmetric matrix whose upper triangle is `g`.
BandReduction reduce_to_band(Matrix g);

/// x = Q x, or x = Q^T x, for the Q of a reduction to `bandwidth` off-diagonals.
void apply_reflections(MatrixView reflectors, ConstSpan scales, std::size_t bandwidth,
                       bool transposed, Span x);

/// The eigenvalues of the band matrix, in ascending order.
Vector band_eigenvalues(MatrixView band);

/// Solves linear systems with the matrix lambda B + I, which must be positive definite.
class BandResolvent {
 public:
  BandResolvent(MatrixView band, double lambda);

  /// x = (lambda B + I)^-1 x.
  void solve(Span x) const;

 private:
  Matrix factor_;
};

/// out = B x.
void band_multiply(MatrixView band, ConstSpan x, Span out);

}  // namespace tapdyn

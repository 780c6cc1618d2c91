#pragma once

#include "tapdyn/numeric/array.hpp"

// A symmetric band matrix is stored by rows from the diagonal on: band(i, k) = B(i, i + k).

namespace tapdyn {

/// G = Q B Q^T, with B a band and Q a product of Householder reflections. Stopping at a band
/// keeps the reduction in matrix-matrix products, at under half the time of reaching a
/// tridiagonal matrix; and lambda B + I is still cheap to factorise for any lambda.
struct BandReduction {
  Matrix band;
  Matrix reflectors;  ///< Row i: reflection i, from column i + bandwidth on.
  Vector scales;      ///< Reflection i is I - scales[i] v v^T.
};

/// Reduces the symmetric matrix whose upper triangle is `g`.
BandReduction reduce_to_band(Matrix g);

/// x = Q x, or x = Q^T x, for the Q of a reduction to `bandwidth` off-diagonals.
void apply_reflections(MatrixView reflectors, ConstSpan scales, std::size_t bandwidth,
                       bool transposed, Span x);

/// Eigenvalues in ascending order.
Vector band_eigenvalues(MatrixView band);

/// Solves with lambda B + I, which must be positive definite.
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

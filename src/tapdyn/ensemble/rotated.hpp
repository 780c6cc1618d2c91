#pragma once

#include "tapdyn/ensemble/ensemble.hpp"

// The base class of the rotation-invariant ensembles that never store an N x N matrix.

namespace tapdyn {

/// A lower bidiagonal matrix B. diagonal[i] is B(i, i), below[i] is B(i, i - 1), and below[0] is 0.
struct Bidiagonal {
  Vector diagonal, below;
};

/// An ensemble of covariances K = O T O^T, where O is a Haar matrix. T = B B^T for a bidiagonal
/// matrix B, so T is tridiagonal. T is padded with zeros to N x N.
///
/// O is never formed. It is sampled only along the vectors that it is applied to
/// (numeric/lazy_haar.hpp). An instance fixes only B, and the product of O with the one vector that
/// gave theta. The rest of O is sampled during a run. So if two runs on one instance apply O to
/// different vectors, they see different matrices K, though from the same distribution.
class RotatedEnsemble : public Ensemble {
 public:
  [[nodiscard]] double memory(const EnsembleSpec& spec, std::size_t steps) const final;
  Vector draw(const EnsembleSpec& spec, ArrayWriter& store) const final;
  [[nodiscard]] std::unique_ptr<Spectrum> spectrum(const EnsembleSpec& spec,
                                                   const ArrayReader& store) const final;
  [[nodiscard]] std::unique_ptr<Covariance> open(const EnsembleSpec& spec, const ArrayReader& store,
                                                 Lambdas lambdas) const final;

 protected:
  /// Draws a bidiagonal matrix B with at most N rows. The covariance has the same nonzero
  /// eigenvalues as B B^T.
  [[nodiscard]] virtual Bidiagonal draw_factor(const EnsembleSpec& spec) const = 0;
};

}  // namespace tapdyn

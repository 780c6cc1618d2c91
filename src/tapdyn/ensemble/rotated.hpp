#pragma once

#include "tapdyn/ensemble/ensemble.hpp"

// The base class of the rotation-invariant ensembles that never store an N x N matrix.

namespace tapdyn {

/// A lower bidiagonal matrix: below[i] is B(i, i - 1), and below[0] is 0.
struct Bidiagonal {
  Vector diagonal, below;
};

/// K = O T O^T. O is a Haar matrix that is drawn only along the directions it is applied to
/// (numeric/lazy_haar.hpp). T = B B^T is tridiagonal, and padded with zeros to N x N.
///
/// An instance fixes only B and the action of O on the one vector that was used to draw theta. The
/// rest of O is drawn during a run. So two runs on one instance that apply O to different vectors
/// see different matrices K, from the same distribution.
class RotatedEnsemble : public Ensemble {
 public:
  [[nodiscard]] double memory(const EnsembleSpec& spec, std::size_t steps) const final;
  Vector draw(const EnsembleSpec& spec, ArrayWriter& store) const final;
  [[nodiscard]] std::unique_ptr<Spectrum> spectrum(const EnsembleSpec& spec,
                                                   const ArrayReader& store) const final;
  [[nodiscard]] std::unique_ptr<Covariance> open(const EnsembleSpec& spec, const ArrayReader& store,
                                                 Lambdas lambdas) const final;

 protected:
  /// Draws the bidiagonal matrix B, whose order is at most N.
  [[nodiscard]] virtual Bidiagonal draw_factor(const EnsembleSpec& spec) const = 0;
};

}  // namespace tapdyn

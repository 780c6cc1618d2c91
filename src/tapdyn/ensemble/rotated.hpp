#pragma once

#include "tapdyn/ensemble/ensemble.hpp"

namespace tapdyn {

/// A lower bidiagonal matrix: below[i] is B(i, i - 1), and below[0] is 0.
struct Bidiagonal {
  Vector diagonal, below;
};

/// K = O T O^T, with O a Haar matrix that is revealed as it is used (numeric/lazy_haar.hpp), and
/// T = B B^T tridiagonal, padded with zeros to N x N.
///
/// The instance holds B and the one direction of O that drew theta. Two runs on it that ask for
/// other directions see two different matrices of the same law.
class RotatedEnsemble : public Ensemble {
 public:
  [[nodiscard]] double memory(const EnsembleSpec& spec, std::size_t steps) const final;
  Vector draw(const EnsembleSpec& spec, ArrayWriter& store) const final;
  [[nodiscard]] std::unique_ptr<Spectrum> spectrum(const EnsembleSpec& spec,
                                                   const ArrayReader& store) const final;
  [[nodiscard]] std::unique_ptr<Covariance> open(const EnsembleSpec& spec, const ArrayReader& store,
                                                 Lambdas lambdas) const final;

 protected:
  /// B, of order at most N.
  [[nodiscard]] virtual Bidiagonal draw_factor(const EnsembleSpec& spec) const = 0;
};

}  // namespace tapdyn

#pragma once

#include "tapdyn/likelihood/families.hpp"

namespace tapdyn {

/// p(y|theta) = exp(-|y - theta|/b)/2b, with 2 b^2 the noise variance: robust regression.
/// m and m' are accurate to a relative 1e-11 at any distance into the tails.
class LaplaceNoise final : public Regression {
 public:
  explicit LaplaceNoise(double noise_variance);

  [[nodiscard]] double log_density(double y, double theta) const override;
  void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const override;
  void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const override;

  /// m bends again where the prior pulls as hard as the likelihood can.
  [[nodiscard]] double feature_reach(double nu) const override { return 1 / (b_ * nu); }

 private:
  void draw_noise(const RandomStream& stream, Span noise) const override;
  [[nodiscard]] double width(double variance) const override;
  [[nodiscard]] double reach() const override;

  double b_;
};

}  // namespace tapdyn

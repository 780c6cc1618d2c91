#pragma once

#include "tapdyn/likelihood/families.hpp"

namespace tapdyn {

/// p(y|theta) = 1/(1 + exp(-y theta/s)), with (pi s)^2/3 the noise variance.
/// m and m' are accurate to a relative 1e-11 at any distance into either tail.
class Logistic final : public Classification {
 public:
  explicit Logistic(double noise_variance);

  [[nodiscard]] double log_density(double y, double theta) const override;
  void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const override;
  void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const override;

  /// m bends again where the prior pulls as hard as the likelihood can.
  [[nodiscard]] double feature_reach(double nu) const override { return 1 / (s_ * nu); }

 private:
  void draw_noise(const RandomStream& stream, Span noise) const override;
  [[nodiscard]] double width(double variance) const override;

  /// Moments and evidence come out of one sum.
  void tilt(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm, Span log_z) const;

  double s_;
};

}  // namespace tapdyn

#pragma once

#include "tapdyn/likelihood/families.hpp"

namespace tapdyn {

/// Regression with Gaussian noise: p(y|theta) = N(y | theta, noise variance). Both moments() and
/// log_evidence() have closed forms.
class GaussianNoise final : public Regression {
 public:
  explicit GaussianNoise(double noise_variance) : noise_variance_(noise_variance) {}

  [[nodiscard]] double log_density(double y, double theta) const override;
  void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const override;
  void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const override;
  [[nodiscard]] double feature_reach(double /*nu*/) const override { return 0; }

 private:
  void draw_noise(const RandomStream& stream, Span noise) const override;
  [[nodiscard]] double width(double variance) const override;
  [[nodiscard]] double reach() const override;

  double noise_variance_;
};

}  // namespace tapdyn

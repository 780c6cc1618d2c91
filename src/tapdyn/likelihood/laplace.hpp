#pragma once

#include "tapdyn/likelihood/families.hpp"

namespace tapdyn {

/// Robust regression: p(y|theta) = exp(-|y - theta|/b)/(2 b), where the noise variance is 2 b^2. m
/// and m' are accurate to a relative 1e-11 at any distance into the tails.
class LaplaceNoise final : public Regression {
 public:
  explicit LaplaceNoise(double noise_variance);

  [[nodiscard]] double log_density(double y, double theta) const override;
  void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const override;
  void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const override;

  /// m_nu bends at |y - rho/nu| = 1/(b nu). There the slope of the Gaussian factor's logarithm at
  /// theta = y equals 1/b, the largest slope of ln p(y|theta).
  [[nodiscard]] double feature_reach(double nu) const override { return 1 / (b_ * nu); }

 private:
  void draw_noise(const RandomStream& stream, Span noise) const override;
  [[nodiscard]] double width(double variance) const override;
  [[nodiscard]] double reach() const override;

  double b_;
};

}  // namespace tapdyn

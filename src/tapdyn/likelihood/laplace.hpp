#pragma once

#include "tapdyn/likelihood/families.hpp"

namespace tapdyn {

/// Regression with Laplace noise: p(y|theta) = exp(-|y - theta|/b)/(2 b). The noise variance is
/// 2 b^2. The moments m and m' have a relative error of at most 1e-11, however far y is from the
/// prior mean rho/nu.
class LaplaceNoise final : public Regression {
 public:
  explicit LaplaceNoise(double noise_variance);

  [[nodiscard]] double log_density(double y, double theta) const override;
  void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const override;
  void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const override;

  /// Returns the value of |y - rho/nu| at which m_nu is most strongly curved, namely 1/(b nu). At
  /// this value, the log prior ln N(theta | rho/nu, 1/nu) has a slope of size 1/b at theta = y.
  /// That just balances the slope of ln p(y|theta), whose size is also 1/b.
  [[nodiscard]] double feature_reach(double nu) const override { return 1 / (b_ * nu); }

 private:
  void draw_noise(const RandomStream& stream, Span noise) const override;
  [[nodiscard]] double width(double variance) const override;
  [[nodiscard]] double reach() const override;

  double b_;
};

}  // namespace tapdyn

#pragma once

#include "tapdyn/likelihood/families.hpp"

namespace tapdyn {

/// The paper's likelihood, p(y|theta) = Phi(y theta/sigma) (eq. 41), where sigma^2 is the noise
/// variance. For sigma = 0 it is a step function. The moments m and m' have a relative error of at
/// most 1e-13, however large |rho| is.
class Probit final : public Classification {
 public:
  explicit Probit(double noise_variance) : noise_variance_(noise_variance) {}

  [[nodiscard]] double log_density(double y, double theta) const override;
  void log_densities(ConstSpan y, ConstSpan theta, Span out) const override;
  void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const override;
  void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const override;
  [[nodiscard]] double feature_reach(double /*nu*/) const override { return 0; }

 private:
  void draw_noise(const RandomStream& stream, Span noise) const override;
  [[nodiscard]] double width(double variance) const override;

  double noise_variance_;
};

}  // namespace tapdyn

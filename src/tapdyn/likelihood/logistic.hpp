#pragma once

#include "tapdyn/likelihood/families.hpp"

namespace tapdyn {

/// Logistic classification: p(y|theta) = 1/(1 + exp(-y theta/s)). The noise variance is (pi s)^2/3.
/// The moments m and m' have a relative error of at most 1e-11, however large |rho| is.
class Logistic final : public Classification {
 public:
  explicit Logistic(double noise_variance);

  [[nodiscard]] double log_density(double y, double theta) const override;
  void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const override;
  void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const override;

  /// Returns 1/(s nu), because m_nu is strongly curved both near rho = 0 and near
  /// y rho/nu = -1/(s nu). At the second point, the log prior ln N(theta | rho/nu, 1/nu) has a
  /// slope of size 1/s at theta = 0. That just cancels the steepest slope of ln p(y|theta).
  [[nodiscard]] double feature_reach(double nu) const override { return 1 / (s_ * nu); }

 private:
  void draw_noise(const RandomStream& stream, Span noise) const override;
  [[nodiscard]] double width(double variance) const override;

  /// Computes m, m' and the log evidence together, since one quadrature gives all three.
  void tilt(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm, Span log_z) const;

  double s_;
};

}  // namespace tapdyn

#pragma once

#include "tapdyn/likelihood/families.hpp"

namespace tapdyn {

/// Logistic classification: p(y|theta) = 1/(1 + exp(-y theta/s)), where the noise variance is
/// (pi s)^2/3. m and m' are accurate to a relative 1e-11 at any distance into either tail.
class Logistic final : public Classification {
 public:
  explicit Logistic(double noise_variance);

  [[nodiscard]] double log_density(double y, double theta) const override;
  void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const override;
  void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const override;

  /// Besides its bend at 0, m_nu bends at y rho/nu = -1/(s nu). There the slope of the Gaussian
  /// factor's logarithm at theta = 0 cancels 1/s, the largest slope of ln p(y|theta).
  [[nodiscard]] double feature_reach(double nu) const override { return 1 / (s_ * nu); }

 private:
  void draw_noise(const RandomStream& stream, Span noise) const override;
  [[nodiscard]] double width(double variance) const override;

  /// Computes m, m' and the log evidence together, since one quadrature gives all three.
  void tilt(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm, Span log_z) const;

  double s_;
};

}  // namespace tapdyn

#pragma once

#include "tapdyn/likelihood/likelihood.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"

// Averages over the effective process of eq. 26, by quadrature. docs/method.md derives the rules.

namespace tapdyn {

/// E[x], for an expression x with one entry for each node of a rule.
struct Expectation {
  Vector weight;
  double operator()(const auto& x) const { return dot(weight, evaluate(x)); }
};

/// rho, with m_nu(rho, y) and m'_nu(rho, y), at the nodes of a rule.
struct Denoised {
  Denoised(const Likelihood& likelihood, double nu, Vector field, ConstSpan y);

  /// Eq. 29: gamma = f_chi(rho, y), where f_chi = m/chi - rho (eq. 16).
  [[nodiscard]] auto gamma(double chi) const { return (1 / chi) * m - rho; }

  Vector rho, m, dm;
};

/// A rule for averages at one time. Integrands may be linear in theta.
struct OneTime {
  Expectation E;
  Vector theta;
  Denoised site;
};
OneTime one_time(const Likelihood& likelihood, const JointGaussian& law, double nu);

/// The field rho = kappa theta + phi at one time, and chi, the mean of m' under it.
struct FieldLaw {
  double kappa = 0, c_phi = 0, chi = 0;
};

/// E[(gamma(t+1) - gamma(s+1))^2], from the fields at t and s and E[(phi(t) - phi(s))^2]. It is
/// accurate to 1e-10 of `scale`, and to 1e-5 of itself however small it is.
double gamma_distance(const Likelihood& likelihood, double q, double nu, const FieldLaw& t,
                      const FieldLaw& s, double phi_distance, double scale);

}  // namespace tapdyn

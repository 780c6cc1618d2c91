// Averages over the effective process of eq. 26, by quadrature. docs/theory.md derives the rules.

#pragma once

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// Computes E[x], for an expression x with one entry for each node of a quadrature rule.
struct Expectation {
  Vector weight;
  double operator()(const auto& x) const { return dot(weight, evaluate(x)); }
};

/// The field rho, with m_nu(rho, y) and m'_nu(rho, y), at the nodes of a quadrature rule.
struct Denoised {
  Denoised(const Likelihood& likelihood, double nu, Vector field, ConstSpan y);

  /// Eq. 29: gamma = f_chi(rho, y), where f_chi = m/chi - rho (eq. 16).
  [[nodiscard]] auto gamma(double chi) const { return (1 / chi) * m - rho; }

  Vector rho, m, dm;
};

/// A quadrature rule for averages at one time. theta may enter an integrand only linearly.
struct OneTime {
  Expectation E;
  Vector theta;
  Denoised site;
};
/// The rule for (theta, rho) drawn from `law` and y from the teacher. m and m' are the student's.
OneTime one_time(const Likelihood& student, const Likelihood& teacher, const JointGaussian& law,
                 double nu);

/// Returns E[(f_t - f_s)^2], where f_t and f_s are the values of f = m/eta - rho in the steps t and
/// s. `q0` is the variance of theta. `phi_distance` is E[(phi_t - phi_s)^2] for the fields that the
/// steps start from. The error is at most 1e-10 of E[f^2], and at most 1e-5 of the result, however
/// small the result is.
double two_time_distance(const Likelihood& student, const Likelihood& teacher, double q0,
                         const Recursion::Step& t, const Recursion::Step& s, double phi_distance);

}  // namespace tapdyn

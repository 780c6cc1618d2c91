// Averages over the effective process of eq. 26, by quadrature. docs/theory.md derives the
// quadrature rules.

#pragma once

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// Computes an expectation by quadrature. If x[i] is a quantity's value at node i, then calling
/// this object on x returns sum_i weight[i] x[i].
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

/// A quadrature rule for averages over theta, y and the field rho at a single time. For example,
/// E(theta * site.m) is E[theta m]. The rule is valid only for integrands that are at most linear
/// in theta.
struct OneTime {
  Expectation E;
  Vector theta;
  Denoised site;
};
/// Returns the quadrature rule for averages in which (theta, rho) is drawn from `law` and y from
/// the teacher's likelihood. The values of m and m' at the nodes use the student's likelihood.
OneTime one_time(const Likelihood& student, const Likelihood& teacher, const JointGaussian& law,
                 double nu);

/// Returns E[(f_t - f_s)^2], where f_t and f_s are the values of f = m/eta - rho in the steps t and
/// s. `q0` is the variance of theta. `phi_distance` is E[(phi_t - phi_s)^2], where phi_t and phi_s
/// are the Gaussian parts of the two steps' input fields.
///
/// Apart from rounding, the error is at most 1e-10 E[f^2], and also at most 1e-5 times the result,
/// however small the result is.
double two_time_distance(const Likelihood& student, const Likelihood& teacher, double q0,
                         const Recursion::Step& t, const Recursion::Step& s, double phi_distance);

}  // namespace tapdyn

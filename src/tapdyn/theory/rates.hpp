// The rates of convergence mu_rho (eq. 33) and mu_order, and the AT stability condition (eq. 37).

#pragma once

#include <algorithm>

#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// The rates of convergence near a fixed point, and the AT value there. A rate is the factor by
/// which Delta(t, t - 1) shrinks in each step.
struct Rates {
  double mu_rho = 0;  ///< The paper's rate of convergence (eq. 33).

  /// The rate at which the order parameters converge. The order parameters are kappa(t),
  /// C_phi(t, t) and VAMP's nu(t). One step maps them to their next values, and mu_order is the
  /// squared spectral radius of this map's Jacobian. mu_order is computed by central differences,
  /// to an accuracy of 1e-9. The paper has no such rate, because it assumes that the order
  /// parameters have already converged.
  double mu_order = 0;

  /// The AT value E[m'^2] R'(-chi), the left side of eq. 37. R is the paper's R-transform.
  double at = 0;

  /// Returns the rate that a run shows at late times. This is the larger of mu_rho and mu_order,
  /// because the error that decays more slowly dominates in the end.
  [[nodiscard]] double rate() const { return std::max(mu_rho, mu_order); }
};

/// Returns the rates of the paper's algorithm at the replica solution of a matched model.
Rates convergence_rates(const Likelihood& likelihood, const ReplicaSolution& rs);

/// Returns xi, the factor by which each step multiplies an error in the size of the field:
///
///   xi = (chi E[rho m m'] - (q - chi) E[rho m''])/(lambda q chi^2) - kappa/lambda.
///
/// The formula holds at the replica solution of a matched model. There, the Jacobian of one step of
/// (kappa(t), C_phi(t, t)) has the two eigenvalues mu_rho and xi. So
/// mu_order = max(mu_rho^2, xi^2), and a run converges at the rate max(mu_rho, xi^2), where eq. 33
/// has only mu_rho. If y = theta + noise, xi is 0 up to rounding. docs/theory.md has the
/// derivation.
double xi(const Likelihood& likelihood, const ReplicaSolution& rs);

/// Returns the rates at `point`, which may be any fixed point of `recursion`.
Rates convergence_rates(const Recursion& recursion, const FieldLaw& point);

}  // namespace tapdyn

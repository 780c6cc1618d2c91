// The rates of convergence (eq. 33 and its completion), and the AT condition (eq. 37).

#pragma once

#include <algorithm>

#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// Factors by which Delta(t, t - 1) shrinks per step near the fixed point.
struct Rates {
  double mu_rho = 0;  ///< Eq. 33.

  /// The rate at which the order parameters settle: kappa(t), C_phi(t, t) and VAMP's nu(t). One
  /// step maps these numbers to their next values, and mu_order is the squared spectral radius of
  /// that map's Jacobian. It is computed by central differences, to an accuracy of 1e-9. The paper
  /// assumes that the order parameters have already converged.
  double mu_order = 0;

  /// The AT value E[m'^2] R'(-chi), the left side of eq. 37. R is the paper's R-transform.
  double at = 0;

  /// The larger of mu_rho and mu_order. The slower decay is the one that a run shows in the end.
  [[nodiscard]] double rate() const { return std::max(mu_rho, mu_order); }
};

/// The rates at the replica solution, for the paper's algorithm and a teacher who is the student.
Rates convergence_rates(const Likelihood& likelihood, const ReplicaSolution& rs);

/// The eigenvalue that completes eq. 33, at the replica solution of a matched model. The map on
/// kappa(t) and C_phi(t, t) has the two eigenvalues mu_rho and
///
///   xi = (chi E[rho m m'] - (q - chi) E[rho m''])/(lambda q chi^2) - kappa/lambda,
///
/// so mu_order = max(mu_rho^2, xi^2), and the rate is max(mu_rho, xi^2). For additive noise xi is
/// 0, up to rounding. docs/theory.md has the derivation.
double xi(const Likelihood& likelihood, const ReplicaSolution& rs);

/// The rates at any fixed point of a recursion.
Rates convergence_rates(const Recursion& recursion, const FieldLaw& point);

}  // namespace tapdyn

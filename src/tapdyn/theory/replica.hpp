// The replica-symmetric solution (eqs. 11, 12 and 18), which sets the fixed matrix A of eq. 19.
//
// Here K is the covariance of theta, and <.> is the mean over its eigenvalues d.

#pragma once

#include "tapdyn/ensemble/spectrum.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

namespace tapdyn {

/// The replica-symmetric fixed point, and the spectral variance of A there.
struct ReplicaSolution {
  double q = 0;         ///< Prior variance (eq. 9).
  double chi = 0;       ///< Posterior variance (eq. 11).
  double lambda = 0;    ///< 1/chi - nu (eq. 18).
  double nu = 0;        ///< Precision of the cavity field.
  double kappa = 0;     ///< nu - 1/q (eq. 12).
  double sigma_a2 = 0;  ///< tr A^2/N (eq. 35).

  /// tau = tr K (lambda K + I)^-1/N, as eq. A.1 names it. The member `chi` holds this trace for any
  /// lambda, though the trace is a posterior variance only at the replica solution.
  [[nodiscard]] double tau() const { return chi; }
};

/// A limit counts as far from the replica solution if 1/eta - nu differs from lambda by more than
/// this fraction of lambda. Comparing eta with chi would miss such limits, because with few
/// features both are close to 1/nu.
constexpr double kFarFromReplica = 0.1;

/// The quantities that follow from the spectrum once lambda is given: eqs. 18b and 18c, and A of
/// eq. 19. With VAMP's lambda(t), the result describes A(t) of eq. A.1.
ReplicaSolution given_lambda(const Spectrum& spectrum, double q, double lambda);

/// Solves eq. 18, to a relative accuracy of 1e-12. The equations are reduced to one equation for
/// lambda, whose root is found in an interval where the residual changes sign.
ReplicaSolution solve_replica(const Likelihood& likelihood, const Spectrum& spectrum);

/// The law of theta ~ N(0, q) and rho = kappa theta + phi, with phi ~ N(0, c_phi) (eq. 26).
/// p_rs of eq. 12 is the case c_phi = kappa.
JointGaussian field_law(double q, double kappa, double c_phi);

/// The mean and the variance of m'_nu(rho, y), under a joint law of theta and rho.
struct Susceptibility {
  double mean = 0, variance = 0;
};
Susceptibility susceptibility(const Likelihood& likelihood, const JointGaussian& law, double nu);

}  // namespace tapdyn

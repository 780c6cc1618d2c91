// The replica-symmetric solution (eqs. 11, 12 and 18), which sets the fixed matrix A of eq. 19.
//
// In this file, K is the covariance of theta.

#pragma once

#include "tapdyn/ensemble/spectrum.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

namespace tapdyn {

/// The replica-symmetric solution of eq. 18, together with sigma_a2, the variance of the
/// eigenvalues of the corresponding matrix A.
struct ReplicaSolution {
  double q = 0;         ///< Prior variance (eq. 9).
  double chi = 0;       ///< Posterior variance (eq. 11).
  double lambda = 0;    ///< 1/chi - nu (eq. 18).
  double nu = 0;        ///< The precision of a site's Gaussian prior in eq. 5.
  double kappa = 0;     ///< nu - 1/q (eq. 12).
  double sigma_a2 = 0;  ///< tr A^2/N (eq. 35).

  /// Returns tau = tr K (lambda K + I)^-1/N (eq. A.1), where K is the covariance. The member `chi`
  /// stores this trace for any lambda. We call it tau where lambda need not solve eq. 18, because
  /// the trace is a posterior variance only at the replica solution.
  [[nodiscard]] double tau() const { return chi; }
};

/// A fixed point counts as far from the replica solution if 1/eta - nu differs from lambda by more
/// than this fraction of lambda. We do not simply compare eta with chi. When there are few
/// features, eta and chi are both close to 1/nu, even at a fixed point that is far from the replica
/// solution.
constexpr double kFarFromReplica = 0.1;

/// Computes the members of a ReplicaSolution for a given lambda, which need not solve eq. 18a. chi
/// and nu come from eqs. 18b and 18c, and sigma_a2 describes the matrix A of eq. 19. If `lambda` is
/// VAMP's lambda(t), the result describes VAMP's matrix A(t) (eq. A.1).
ReplicaSolution given_lambda(const Spectrum& spectrum, double q, double lambda);

/// Solves eq. 18, to a relative accuracy of 1e-12. The three equations are reduced to one equation
/// for lambda, which is solved by bracketing its root.
ReplicaSolution solve_replica(const Likelihood& likelihood, const Spectrum& spectrum);

/// Returns the joint distribution of theta ~ N(0, q) and rho = kappa theta + phi, where
/// phi ~ N(0, c_phi) (eq. 26). With c_phi = kappa, this is the replica-symmetric distribution p_rs
/// of eq. 12.
JointGaussian field_law(double q, double kappa, double c_phi);

/// The mean and the variance of m'_nu(rho, y), under a joint law of theta and rho.
struct Susceptibility {
  double mean = 0, variance = 0;
};
Susceptibility susceptibility(const Likelihood& likelihood, const JointGaussian& law, double nu);

}  // namespace tapdyn

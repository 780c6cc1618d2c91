// Implements replica.hpp: the replica-symmetric solution (eqs. 11, 12 and 18), which sets the fixed
// matrix A of eq. 19.

#include "tapdyn/theory/replica.hpp"

#include <cmath>

#include "tapdyn/numeric/root.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/averages.hpp"

namespace tapdyn {

JointGaussian field_law(double q, double kappa, double c_phi) {
  const double rho_sd = std::sqrt(q * square(kappa) + c_phi);
  if (rho_sd == 0) return {.theta_across = std::sqrt(q)};
  return {.rho_sd = rho_sd,
          .theta_along = q * kappa / rho_sd,
          .theta_across = std::sqrt(q * c_phi) / rho_sd};
}

Susceptibility susceptibility(const Likelihood& likelihood, const JointGaussian& law, double nu) {
  const auto [E, theta, site] = one_time(likelihood, likelihood, law, nu);
  const double mean = E(site.dm);
  return {mean, E(xt::square(site.dm - mean))};
}

ReplicaSolution given_lambda(const Spectrum& spectrum, double q, double lambda) {
  // chi = <d/(lambda d + 1)> and second = <(d/(lambda d + 1))^2>, where <> averages over the
  // eigenvalues d of the covariance.
  const auto [chi, second] = spectrum.traces(lambda);
  const double nu = 1 / chi - lambda;                // eqs. 18b and 18c
  const double kappa = nu - 1 / q;                   // eq. 12
  const double sigma_a2 = second / square(chi) - 1;  // tr A^2/N, for the A of eq. 19
  // If the covariance is q I, then kappa and sigma_a2 should be exactly 0, but the computed values
  // are rounding errors of either sign. So both are set to 0 if sigma_a2 is below this threshold,
  // or if kappa and lambda have opposite signs.
  constexpr double kFlatSpectrum = 1e-13;
  const bool flat = sigma_a2 < kFlatSpectrum || kappa * lambda < 0;
  return {q, chi, lambda, nu, flat ? 0 : kappa, flat ? 0 : sigma_a2};
}

ReplicaSolution solve_replica(const Likelihood& likelihood, const Spectrum& spectrum) {
  const double q = spectrum.q();
  if (!(q > 0) || !std::isfinite(q)) {
    throw InputError("the covariance has mean diagonal {}, but it must be positive and finite", q);
  }
  const auto residual = [&](double lambda) {
    const ReplicaSolution rs = given_lambda(spectrum, q, lambda);
    const auto [E, theta, site] =
        one_time(likelihood, likelihood, field_law(q, rs.kappa, rs.kappa), rs.nu);
    return rs.tau() / E(site.dm) - 1;  // eq. 18a: chi = E[m'_nu(rho, y)]
  };
  return given_lambda(spectrum, q,
                      positive_root(residual, 1 / q, "the replica fixed point (eq. 18)"));
}

}  // namespace tapdyn

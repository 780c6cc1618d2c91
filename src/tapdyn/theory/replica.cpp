#include "tapdyn/theory/replica.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/root.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

JointGaussian field_law(double q, double kappa, double c_phi) {
  const double rho_sd = std::sqrt(q * square(kappa) + c_phi);
  if (rho_sd == 0) return {.theta_across = std::sqrt(q)};
  return {.rho_sd = rho_sd,
          .theta_along = q * kappa / rho_sd,
          .theta_across = std::sqrt(q * c_phi) / rho_sd};
}

Susceptibility susceptibility(const Likelihood& likelihood, const JointGaussian& law, double nu) {
  const Nodes nodes = likelihood.average(law, nu, false);
  std::vector<double> m(nodes.rho.size()), dm(nodes.rho.size());
  likelihood.moments(nu, nodes.rho, nodes.y, m, dm);
  const double mean = dot(nodes.weight, dm) / sum(nodes.weight);
  for (double& value : dm) value = square(value - mean);
  return {mean, dot(nodes.weight, dm)};
}

ReplicaSolution solve_replica(const Likelihood& likelihood, const Spectrum& spectrum) {
  const double q = spectrum.q();
  if (!(q > 0) || !std::isfinite(q)) {
    throw InputError("the covariance has mean diagonal {}, but it must be positive and finite", q);
  }
  // Given lambda, the spectrum fixes everything else.
  const auto at = [&](double lambda) {
    const auto [chi, second] = spectrum.traces(lambda);
    ReplicaSolution rs{.q = q, .chi = chi, .lambda = lambda, .nu = 1 / chi - lambda};
    rs.kappa = rs.nu - 1 / q;
    rs.sigma_a2 = second / square(chi) - 1;
    // For K = q I both vanish, and what is computed is rounding of either sign.
    constexpr double kFlatSpectrum = 1e-13;
    if (rs.sigma_a2 < kFlatSpectrum || rs.kappa < 0) rs.kappa = rs.sigma_a2 = 0;
    return rs;
  };
  const auto residual = [&](double lambda) {
    const ReplicaSolution rs = at(lambda);
    return rs.chi / susceptibility(likelihood, field_law(q, rs.kappa, rs.kappa), rs.nu).mean - 1;
  };
  return at(positive_root(residual, 1 / q, "the replica fixed point (eq. 18)"));
}

}  // namespace tapdyn

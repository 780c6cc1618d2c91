// Implements evidence.hpp: the replica prediction of the log evidence, ln p(y)/N.

#include "tapdyn/theory/evidence.hpp"

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {

double replica_log_evidence(const Likelihood& likelihood, const Spectrum& spectrum,
                            const ReplicaSolution& rs) {
  const Nodes nodes = likelihood.average(field_law(rs.q, rs.kappa, rs.kappa), rs.nu, false);
  std::vector<double> log_z(nodes.y.size());
  likelihood.log_evidence(rs.nu, nodes.rho, nodes.y, log_z);

  // We need <ln(1 + lambda d)>, where <.> is the mean over the eigenvalues d of the covariance. It
  // equals the integral of <d/(l d + 1)> over l from 0 to lambda. We substitute s = ln(1 + l q) to
  // make the integrand smooth, and `slope` is the resulting integrand in s.
  const auto slope = [&](double s) {
    return spectrum.traces(std::expm1(s) / rs.q).first * std::exp(s) / rs.q;
  };
  const double log_determinant = boost::math::quadrature::gauss_kronrod<double, 15>::integrate(
      slope, 0, std::log1p(rs.lambda * rs.q), 10, 1e-10);
  return dot(nodes.weight, log_z) / sum(nodes.weight) +
         (std::log1p(rs.lambda / rs.nu) - log_determinant) / 2;
}

}  // namespace tapdyn

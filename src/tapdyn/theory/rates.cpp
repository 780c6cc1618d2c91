#include "tapdyn/theory/rates.hpp"

#include <cmath>
#include <complex>

#include "tapdyn/theory/effective_process.hpp"

namespace tapdyn {
namespace {

double order_parameter_rate(const Likelihood& likelihood, const ReplicaSolution& rs) {
  if (rs.kappa == 0) return 0;
  // The cube root of the quadrature error balances that error against truncation.
  constexpr double kStep = 2e-5;
  const EffectiveProcess process(likelihood, rs);
  // In the coordinates (kappa(t), C_phi(t, t))/kappa, where the fixed point is (1, 1).
  const auto derivative = [&](double d_ratio, double d_variance) {
    const Field up = process.step({1 + d_ratio, rs.kappa * (1 + d_variance)}).to;
    const Field down = process.step({1 - d_ratio, rs.kappa * (1 - d_variance)}).to;
    return std::pair((up.ratio - down.ratio) / (2 * kStep),
                     (up.c_phi - down.c_phi) / (2 * kStep * rs.kappa));
  };
  const auto [a, c] = derivative(kStep, 0);
  const auto [b, d] = derivative(0, kStep);
  const auto root = std::sqrt(std::complex<double>(square(a - d) + 4 * b * c));
  return std::max(std::norm(a + d + root), std::norm(a + d - root)) / 4;
}

}  // namespace

Rates convergence_rates(const Likelihood& likelihood, const ReplicaSolution& rs) {
  const Susceptibility dm = susceptibility(likelihood, field_law(rs.q, rs.kappa, rs.kappa), rs.nu);
  const double r_prime = rs.sigma_a2 / (1 + rs.sigma_a2) / square(rs.chi);  // eq. 35, inverted
  return {.mu_rho = rs.sigma_a2 * dm.variance / square(rs.chi),             // eq. 33
          .mu_order = order_parameter_rate(likelihood, rs),
          .at = (dm.variance + square(dm.mean)) * r_prime};
}

}  // namespace tapdyn

#include "tapdyn/theory/effective_process.hpp"

#include <cmath>

#include "tapdyn/theory/averages.hpp"

namespace tapdyn {

EffectiveProcess::Step EffectiveProcess::step(const Field& from) const {
  const auto [E, theta, site] =
      one_time(likelihood_, field_law(rs_.q, kappa(from), from.c_phi), rs_.nu);
  const double chi = E(site.dm);  // eq. 29
  const auto gamma = site.gamma(chi);
  const double ratio = E(theta * gamma) / (rs_.q * rs_.lambda);  // eq. 27
  return {from, {ratio, c_phi(E(gamma * gamma), ratio * ratio)}, chi};
}

// Eq. 28 is linear, so it holds for squared distances between two times as it does for products.
double EffectiveProcess::next_distance(const Step& t, const Step& s, double distance) const {
  const double gamma_gamma = gamma_distance(
      likelihood_, rs_.q, rs_.nu, {kappa(t.from), t.from.c_phi, t.chi},
      {kappa(s.from), s.from.c_phi, s.chi}, distance, rs_.lambda + rs_.q * square(rs_.lambda));
  return c_phi(gamma_gamma, square(t.to.ratio - s.to.ratio));
}

double EffectiveProcess::c_phi(double gamma_gamma, double ratio_ratio) const {
  const auto& [q, chi, lambda, nu, kappa, sigma_a2] = rs_;
  const double value =
      sigma_a2 * gamma_gamma + ratio_ratio * (kappa - sigma_a2 * (lambda + q * lambda * lambda));
  if (!std::isfinite(value)) throw RunError("the recursion of eqs. 27-29 diverged");
  return std::max(value, 0.0);
}

}  // namespace tapdyn

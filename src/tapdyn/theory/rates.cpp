// Implements rates.hpp: the rates of convergence mu_rho (eq. 33) and mu_order, and the AT stability
// condition (eq. 37).

#include "tapdyn/theory/rates.hpp"

#include "tapdyn/theory/averages.hpp"
#include "tapdyn/theory/order_parameters.hpp"

namespace tapdyn {

Rates convergence_rates(const Recursion& recursion, const FieldLaw& point) {
  // E averages over theta, y and rho by quadrature. `site` holds rho, m and dm = m' at its nodes.
  const auto [E, theta, site] =
      one_time(recursion.student(), recursion.teacher().likelihood,
               field_law(recursion.q0(), point.kappa, point.c_phi), point.nu);
  const Recursion::Step step = recursion.step(point);
  const double chi = E(site.dm), sigma_a2 = step.a.sigma_a2;
  // For the paper's algorithm, step.factor is 1 and `dm` is simply m'. The pinned algorithm
  // multiplies f by step.factor. `dm` is defined so that f' = dm/chi - 1 holds in both cases, which
  // lets both algorithms use eqs. 33 and 37 as printed.
  const auto dm = step.factor * site.dm + (1 - step.factor) * chi;
  const double r_prime = sigma_a2 / (1 + sigma_a2) / square(chi);  // eq. 35, solved for R'(-chi)
  const double at = E(xt::square(dm)) * r_prime;                   // eq. 37
  // If m' is constant, as it is for Gaussian noise, then f does not depend on rho, and mu_rho and
  // mu_order are exactly 0. Return exact zeros, because the general formulas would give rounding
  // error.
  if (E(xt::square(dm - chi)) < square(1e-12 * chi)) return {0, 0, at};
  return {.mu_rho = sigma_a2 / square(chi) * E(xt::square(dm - chi)),  // eq. 33
          .mu_order = order_parameter_rate(recursion, point),
          .at = at};
}

Rates convergence_rates(const Likelihood& likelihood, const ReplicaSolution& rs) {
  return convergence_rates({likelihood, {likelihood}, rs}, {rs.kappa, rs.kappa, rs.nu});
}

double xi(const Likelihood& likelihood, const ReplicaSolution& rs) {
  const auto& [q, chi, lambda, nu, kappa, sigma_a2] = rs;
  // kappa = 0 means that the matrix A is 0. Then rho is always 0, and xi is taken to be 0.
  if (kappa == 0) return 0;
  const auto [E, theta, site] = one_time(likelihood, likelihood, field_law(q, kappa, kappa), nu);
  const auto& [rho, m, dm] = site;
  // rho_ddm is E[rho m'']. Integration by parts in rho removes the second derivative. It uses
  // d ln p_rs(rho, y)/d rho = m - rho/kappa, where p_rs is the distribution of eq. 12.
  const double rho_ddm = E(rho * dm * (rho / kappa - m)) - chi;
  return (chi * E(rho * m * dm) - (q - chi) * rho_ddm) / (lambda * q * square(chi)) -
         kappa / lambda;
}

}  // namespace tapdyn

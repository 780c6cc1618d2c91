// Implements rates.hpp: the rates of convergence (eq. 33 and its completion), and the AT condition
// (eq. 37).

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
  // step.factor is 1 for the paper's algorithm, so dm is m'. The pinned algorithm scales f by it.
  const auto dm = step.factor * site.dm + (1 - step.factor) * chi;  // f' is dm/chi - 1
  const double r_prime = sigma_a2 / (1 + sigma_a2) / square(chi);   // eq. 35, solved for R'(-chi)
  const double at = E(xt::square(dm)) * r_prime;                    // eq. 37
  // With Gaussian noise, m' is constant and f does not depend on rho, so both rates are exactly 0.
  // The formulas below would give rounding error instead.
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
  if (kappa == 0) return 0;  // A is 0, and there is no field.
  const auto [E, theta, site] = one_time(likelihood, likelihood, field_law(q, kappa, kappa), nu);
  const auto& [rho, m, dm] = site;
  // E[rho m''], by integration by parts: the slope of ln p_rs(rho, y) in rho is m - rho/kappa.
  const double rho_ddm = E(rho * dm * (rho / kappa - m)) - chi;
  return (chi * E(rho * m * dm) - (q - chi) * rho_ddm) / (lambda * q * square(chi)) -
         kappa / lambda;
}

}  // namespace tapdyn

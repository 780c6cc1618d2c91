// The checks of claim 6 (the fixed point solves the TAP equations) and of claim 8 (a step needs no
// matrix-matrix work).

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/claims/checks/check.hpp"

namespace tapdyn {

template <>
ClaimChecks checks_of<6>(const Evidence& evidence) {
  // The paper does not say how close m should be to the exact posterior mean. We count m as close
  // if its squared error is at most this fraction above the squared error of the exact posterior
  // mean.
  constexpr double kClose = 0.05;
  const Points& fixed = evidence["fixed"];
  Cases close;
  for (const Point& point : largest(evidence["posterior"])) {
    const Estimate excess = point.mean("posterior.error2");
    close.push_back({fmt::format("{}, standard error {:.1g}, sampler's share {:.1g}", point.name(),
                                 excess.error, point.mean("posterior.noise2").value),
                     0, excess.value, kClose});
  }
  return {
      {"6a", "the fixed point solves the TAP equations, with the factor chi/eta (residual)", "4",
       bound_cases(joined(fixed, evidence["dense"]), "tap.residual", 0, kRoundingTolerance)},
      {"6b", "without the factor chi/eta, the residual of the TAP equations falls as N^-1/2", "4",
       root_n_cases(fixed, "tap.error2")},
      {"6c", "the distance of m from VAMP's m falls as N^-1/2", "A.1",
       root_n_cases(fixed, "vamp.error2")},
      {"6d", "m is near the exact posterior mean (squared distance over chi)", "2", close},
      {"6e", "the distance of m from the exact posterior mean falls as N^-1/2", "2",
       root_n_cases(evidence["posterior"], "posterior.error2")}};
}

template <>
ClaimChecks checks_of<8>(const Evidence& evidence) {
  const Points& dense = evidence["dense"];
  Cases set_up;
  for (const Point& point : dense) {
    // The predicted cost of the set-up is `once`. It is the number of operations needed to form the
    // smaller of X^T X and X X^T, plus the number for one reduction of that matrix to a band
    // matrix.
    const auto n = static_cast<double>(point.samples);
    const double features = std::round(n / point.alpha), order = std::min(n, features);
    const double once = n * features * order + 4 * order * order * order / 3;
    set_up = joined(set_up, bound_cases({point}, "fixed.set_up", once, kRoundingTolerance * once));
  }
  return {{"8a", "the set-up is one factorisation (count of operations)", "17-19", set_up},
          {"8b", "a step makes one product of A with a vector, and no matrix-matrix product", "15",
           joined(bound_cases(dense, "fixed.products", 1, 0),
                  bound_cases(dense, "fixed.step_work", 0, 0))},
          {"8c", "as printed: VAMP needs matrix-matrix work (share of steps that do any)", "A.1",
           bound_cases(dense, "vamp.dense_steps", 1, 0)},
          {"8d",
           "VAMP needs matrix-matrix work if it factorises anew for each lambda (share of steps "
           "that do any)",
           "A.1", bound_cases(dense, "anew.dense_steps", 1, 0)}};
}

}  // namespace tapdyn

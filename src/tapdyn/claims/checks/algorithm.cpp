// Claims 6 and 8: what the algorithm finds, and at what cost.

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/claims/checks/check.hpp"

namespace tapdyn {

ClaimChecks check_solution(const Evidence& evidence) {
  // A definition of "close", since the paper gives none: m's squared error may exceed the least
  // possible by this share.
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
      {"6a", "the fixed point solves TAP with the factor chi/eta", "4",
       bound_cases(joined(fixed, evidence["dense"]), "tap.residual", 0, kRoundingTolerance)},
      {"6b", "without the factor the residual falls as N^-1/2", "4",
       root_n_cases(fixed, "tap.error2")},
      {"6c", "m's distance from VAMP's falls as N^-1/2", "A.1", root_n_cases(fixed, "vamp.error2")},
      {"6d", "m is near the exact mean: squared distance/chi", "2", close},
      {"6e", "that distance falls as N^-1/2", "2",
       root_n_cases(evidence["posterior"], "posterior.error2")}};
}

ClaimChecks check_cost(const Evidence& evidence) {
  const Points& dense = evidence["dense"];
  Cases printed, steps;
  for (const Point& point : dense) {
    printed.push_back(
        {point.name(), point.mean("vamp.steps").value, point.mean("vamp.factorisations").value, 0});
  }
  // VAMP's fitted rate has a bias as large as its scatter, so only the fall of both can be checked.
  Points fixed = evidence["fixed"];
  for (Point& point : fixed) {
    for (Readings& seed : point.seeds) {
      const auto& rate = seed.at("vamp.rate");
      seed["vamp.rate.error2"] = {
          rate.empty() ? NAN : square(rate[0] - seed.at("vamp.rate.theory").at(0))};
    }
  }
  for (const Point& point : largest(fixed)) {
    auto extra = point.draws("fixed.steps");
    const auto vamp = point.draws("vamp.steps");
    for (std::size_t k = 0; k < extra.size(); ++k) extra[k] -= vamp.at(k);
    steps.push_back(scatter_case(point.name(), mean_of(vamp).value,
                                 {point.mean("fixed.steps").value, mean_of(extra).error}));
  }
  const auto once = [&](const char* first, const char* second) {
    return joined(bound_cases(dense, first, 1, 0), bound_cases(dense, second, 1, 0));
  };
  return {{"8a", "set-up: one factorisation and one A", "17-19",
           once("fixed.factorisations", "fixed.matrices")},
          {"8b", "a step of either is one product with a vector", "15, A.1",
           once("fixed.products", "vamp.products")},
          {"8c", "VAMP needs matrix-matrix work at every step: count", "A.1", printed},
          {"8d", "VAMP's rate tends to mu_rho too, as N^-1/2", "33, A.1",
           root_n_cases(fixed, "vamp.rate.error2")},
          {"8e", "the fixed matrix takes as few steps as VAMP", "15, A.1", steps}};
}

}  // namespace tapdyn

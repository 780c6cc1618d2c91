// Claims 4 and 7: how the dynamics respond to a perturbation.

#include <fmt/format.h>

#include "tapdyn/claims/checks/check.hpp"

namespace tapdyn {

ClaimChecks check_at_condition(const Evidence& evidence) {
  // R' is a difference quotient of roots. Rounding leaves it about 1e-12, and 1 - chi^2 R' can
  // cancel three or four digits more.
  constexpr double kDifferenceTolerance = 1e-7;
  const Points& grid = evidence["grid"];
  return {{"4a", "sigma_A^2 follows from R' of eq. 8", "8, 35",
           exact_cases(grid, "sigma_a2", kDifferenceTolerance)},
          {"4b", "1 - mu_rho is a positive multiple of 1 - AT", "36-37",
           exact_cases(grid, "margin", kDifferenceTolerance)},
          {"4c", "perturbations stop shrinking where AT is 1: factor", "37",
           mean_cases(largest(evidence["fixed"]), "growth", 1)}};
}

ClaimChecks check_memory(const Evidence& evidence) {
  const Points& points = evidence["memory"];
  const auto lag = [](std::size_t i) { return fmt::format("lag {}", i + 2); };
  const auto part = [](std::size_t i) { return i == 0 ? "f not centred" : "A not centred"; };
  return {{"7a", "the susceptibility's diagonal has mean 0", "A.2, A.8",
           mean_cases(largest(points), "response", 0)},
          {"7b", "its entries fall as N^-1/2", "A.9", root_n_cases(points, "response.error2", lag)},
          {"7c", "without the centring its mean stays above 0", "A.5",
           mean_cases(largest(points), "uncentred", part)}};
}

}  // namespace tapdyn

// The checks of claim 4 (convergence needs the AT condition) and of claim 7 (the dynamics have no
// memory). Both claims concern how the iterates respond to a small perturbation.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tapdyn/claims/checks/check.hpp"

namespace tapdyn {

template <>
ClaimChecks checks_of<4>(const Evidence& evidence) {
  // The relative tolerance of checks 4a and 4b, which test eqs. 35 and 36. Both checks use R', the
  // slope of the R-transform. R' is computed by finite differences of values found by root-finding,
  // and has a rounding error of about 1e-12. The tolerance is wider than that, because the
  // subtraction in 1 - chi^2 R' can lose three or four more digits.
  constexpr double kDifferenceTolerance = 1e-7;
  const Points& grid = evidence["grid"];

  // Check 4d tests only two settings. Runs must converge at the setting with the smallest AT value,
  // which must be below 1. Runs must not converge at the setting with the largest AT value, which
  // must be above 1. The settings in between are skipped, because near the AT line runs converge
  // too slowly, and instances differ too much, to tell whether a run is stable.
  const Points crossing = if_run(evidence, "crossing");
  Cases at_rest;
  if (!crossing.empty()) {
    const auto at = [](const Point& point) { return point.mean("at").value; };
    const auto [below, beyond] = std::ranges::minmax(crossing, {}, at);
    at_rest = joined(bound_cases({below}, "at_rest", at(below) < 1 ? 1 : NAN, 0),
                     bound_cases({beyond}, "at_rest", at(beyond) > 1 ? 0 : NAN, 0));
  }
  return {{"4a", "sigma_A^2 follows from the derivative of the R-transform", "8, 35",
           exact_cases(grid, "sigma_a2", kDifferenceTolerance)},
          {"4b", "1 - mu_rho is a positive multiple of 1 - AT", "36-37",
           exact_cases(grid, "margin", kDifferenceTolerance)},
          {"4c",
           "a small perturbation shrinks or grows by the predicted factor, on both sides of the AT "
           "line",
           "36-37", mean_cases(crossing, "perturbation")},
          {"4d",
           "runs come to rest on the stable side of the AT line, and not beyond it (share of runs "
           "at rest)",
           "37", at_rest}};
}

template <>
ClaimChecks checks_of<7>(const Evidence& evidence) {
  const Points& points = evidence["memory"];
  const Points vamp = if_run(evidence, "vamp-memory");
  const auto lag = [](std::size_t i) { return fmt::format("lag {}", i + 2); };
  const auto mean = [&](const std::string& name) { return mean_cases(largest(points), name); };
  // Checks 7a and 7d predict that the diagonal of the susceptibility d rho(t)/d rho(s) has mean 0.
  // Checks 7c and 7f are their controls: they alter the dynamics (by removing a centring, or by
  // damping) so that this mean is positive. Each control must be precise enough to rule out a mean
  // of 0. Check 7a must be precise enough to rule out the smallest mean that 7c predicts, and 7d
  // the smallest mean that 7f predicts.
  const Cases uncentred = cases_of_each({"uncentred.f", "uncentred.a"}, mean);
  const Cases damped = mean_cases(largest(vamp), "damped");
  const auto against_least = [](const Cases& memories) {
    return [&](double) { return std::ranges::min(memories, {}, &Case::predicted).predicted; };
  };
  const auto against_zero = [](double predicted) { return predicted; };
  return {{"7a", "a site's response to its own past has the mean 0", "A.2, A.8",
           with_alternative(mean_cases(largest(points), "response", 0), against_least(uncentred))},
          {"7b", "a site's response to its own past falls as N^-1/2", "A.9",
           root_n_cases(points, "response.error2", lag)},
          {"7c", "if A or diag(f') has a trace, the response has the predicted positive mean",
           "A.5", with_alternative(uncentred, against_zero)},
          {"7d", "for VAMP, a site's response to its own past has the mean 0", "A.1, A.8",
           with_alternative(mean_cases(largest(vamp), "vamp.response", 0), against_least(damped))},
          {"7e", "for VAMP, a site's response to its own past falls as N^-1/2", "A.1, A.9",
           root_n_cases(vamp, "vamp.response.error2", lag, PowerLaw::kWithCorrection)},
          {"7f", "for damped VAMP, the response has the predicted positive mean", "A.1",
           with_alternative(damped, against_zero)}};
}

}  // namespace tapdyn

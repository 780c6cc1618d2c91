// Our own findings: the paper makes no claim about them.

#include <fmt/format.h>

#include <algorithm>

#include "tapdyn/claims/checks/check.hpp"

namespace tapdyn {

template <>
ClaimChecks checks_of<10>(const Evidence& evidence) {
  Cases cases;
  for (const Point& point : evidence["order"]) cases.push_back(rate_case(point, "mu_order"));
  return {{"10a", "the rate is mu_order where that exceeds mu_rho", "27-28", cases},
          {"10b", "so is that of the distance from the end", "27-28, 34",
           distance_cases(evidence, "mu_order", "mu_order")}};
}

template <>
ClaimChecks checks_of<11>(const Evidence& evidence) {
  const Points& points = evidence["basin"];
  const auto mean = [&](const std::string& reading) { return mean_cases(points, reading); };
  Cases worse;
  for (const Point& point : points) {
    worse.push_back(exceeding_case(point, "from_zero.error2", "by_vamp.error2"));
  }
  return {{"11a", "the fixed matrix ends where its theory does", "27-28",
           cases_of_each({"from_zero", "from_zero.error2"}, mean)},
          {"11b", "VAMP ends at the RS solution", "A.1",
           cases_of_each({"by_vamp", "by_vamp.error2"}, mean)},
          {"11c", "the fixed matrix's squared error exceeds VAMP's", "15, A.1", worse}};
}

template <>
ClaimChecks checks_of<12>(const Evidence& evidence) {
  // A tie is allowed, so only a lead of the fixed matrix counts against the tolerance.
  const auto no_lead = [](const Point& point, const std::string& heat) {
    Case lead = exceeding_case(point, heat + "vamp.steps", heat + "fixed.steps");
    lead.exceeds = false;
    lead.predicted = std::min(lead.predicted, lead.measured);
    lead.alternative_distance = std::max(1.0, kUsualAlternative * lead.predicted);  // Whole steps.
    return lead;
  };
  Cases late_rate, fixed_wins, vamp_keeps_up, loose, worse;
  for (const Points& sizes : size_series(evidence["race"])) {
    const Point& point = sizes.back();
    const double fixed_rate = std::max(point.mean("mu_rho").value, point.mean("mu_order").value);
    if (point.mean("vamp.mu_order").value > fixed_rate) {
      late_rate.push_back(
          extrapolated_case(sizes.front(), point, "vamp.late_rate", "vamp.mu_order"));
      fixed_wins.push_back(exceeding_case(point, "vamp.steps", "fixed.steps"));
    } else {
      vamp_keeps_up.push_back(no_lead(point, ""));
    }
    if (point.has("loose.vamp.steps")) loose.push_back(no_lead(point, "loose."));
  }
  for (const Point& point : if_run(evidence, "rescaled")) {
    worse.push_back(exceeding_case(point, "race.fixed.error2", "race.vamp.error2"));
  }
  return {{"12a", "where VAMP's mu_order is the slowest, it is its rate", "A.1", late_rate},
          {"12b", "there VAMP takes more steps than the fixed matrix", "15, A.1", fixed_wins},
          {"12c", "elsewhere VAMP takes no more steps", "15, A.1", vamp_keeps_up},
          {"12d", "to a change of 1e-3 it takes no more anywhere", "15, A.1", loose},
          {"12e", "under a wrong prior the fixed matrix errs more", "15, A.1", worse}};
}

template <>
ClaimChecks checks_of<13>(const Evidence& evidence) {
  const Points& points = evidence["general"];
  const auto time = [](std::size_t i) { return fmt::format("t {}", i + 1); };
  return {{"13a", "C_rho(t, s) matches simulation", "26-29",
           mean_cases(points, "c_rho", time_pair_name)},
          {"13b", "kappa(t) matches simulation", "27", mean_cases(points, "kappa", time)}};
}

template <>
ClaimChecks checks_of<14>(const Evidence& evidence) {
  constexpr double kSameError = 0.01;  // Our definition. The two means differ by O(N^-1/2).
  constexpr double kLeastRate = 1e-3;  // A faster run is at its rounding error within six steps.
  constexpr double kCancelled = 1e-6;  // Rounding, times theta's variance over the squared error.
  const Points points = joined(evidence["pinned"], evidence["slight"]);
  Cases same, worse;
  Points slow;
  for (const Point& point : points) {
    const double vamp = point.mean("brief.vamp.error2").value;
    same.push_back(
        {point.name(), vamp, point.mean("brief.pinned.error2").value, kSameError * vamp});
    if (point.mean("brief.pinned.rate.theory").value > kLeastRate) slow.push_back(point);
  }
  for (const Point& point : evidence["misjudged"]) {
    worse.push_back(exceeding_case(point, "race.pinned.error2", "race.vamp.error2"));
  }
  return {{"14a", "the pinned algorithm's squared error is VAMP's", "A.1", same},
          {"14b", "its rate is mu_rho", "33",
           with_alternative(mean_cases(slow, "brief.pinned.rate"), rate_alternative)},
          {"14c", "its theory ends at the error chi and the rate mu_rho", "11, 33",
           joined(exact_cases(points, "pinned.mse", kCancelled),
                  exact_cases(slow, "pinned.rate", kCancelled))},
          {"14d", "under a wrong noise level its error exceeds VAMP's", "A.1", worse}};
}

}  // namespace tapdyn

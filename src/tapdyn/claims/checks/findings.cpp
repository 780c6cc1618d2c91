// The checks of findings 10 to 15. These findings are our own: the paper makes no claim about them.

#include <fmt/format.h>

#include <algorithm>

#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {
namespace {

/// Returns a case that tests an upper limit on a number of steps. The mean of the reading `steps`
/// must not exceed the limit max(factor * b, b + extra), where b is the mean of the reading
/// `bound`. The measurement must also be precise enough to rule out a count that is above the limit
/// by 20% or by one step, whichever is more.
Case at_most_case(const Point& point, const std::string& steps, const std::string& bound,
                  double factor = 1, double extra = 0) {
  Case out = exceeding_case(point, steps, bound);
  out.exceeds = false;
  const double most = std::max(factor * out.predicted, out.predicted + extra);
  out.upper_limit = most;
  out.predicted = std::min(most, out.measured);
  out.alternative_distance = most - out.predicted + std::max(1.0, kUsualAlternative * most);
  return out;
}

/// Returns one case, which tests whether the reading `greater` exceeds the reading `lesser`. Both
/// readings are distances from the TAP solution. The case requires ln(greater/lesser), averaged
/// over all the points, to be positive. A single point would be too noisy, because the fixed-matrix
/// algorithm's distance varies between seeds by about as much as its mean.
Cases log_ratio_cases(const Points& points, const std::string& greater, const std::string& lesser) {
  if (points.empty() || !points[0].has(greater)) return {};
  Vector of_seeds = filled_vector(points[0].seeds.size(), 0);
  for (const Point& point : points) {
    assign(of_seeds, of_seeds + xt::log(adapt(point.draws(greater)) / adapt(point.draws(lesser))) /
                                    static_cast<double>(points.size()));
  }
  const Estimate mean = mean_of(of_seeds);
  return {{fmt::format("the mean of {} settings", points.size()), 0, mean.value,
           kStandardErrors * mean.error, true}};
}

}  // namespace

template <>
ClaimChecks checks_of<10>(const Evidence& evidence) {
  Cases cases;
  for (const Point& point : joined(evidence["order"], if_run(evidence, "flipped"))) {
    cases.push_back(rate_case(point, "mu_order"));
  }
  const Points jacobian = if_run(evidence, "jacobian");
  return {{"10a", "the rate is xi^2, where xi^2 exceeds mu_rho", "27-28", cases},
          {"10b",
           "the squared distance from the fixed point falls at the rate xi^2, where xi^2 exceeds "
           "mu_rho",
           "27-28, 34", distance_cases(evidence, "mu_order", "mu_order")},
          {"10c", "the bulk of the Jacobian's eigenvalues has the radius sqrt(mu_rho)", "15, 33",
           edge_cases(jacobian)},
          {"10d", "the Jacobian has an outlier at xi", "15, 27-28", outlier_cases(jacobian)}};
}

template <>
ClaimChecks checks_of<11>(const Evidence& evidence) {
  const Points& points = evidence["basin"];
  const auto mean = [&](const std::string& reading) { return mean_cases(points, reading); };
  Cases worse;
  for (const Point& point : points) {
    worse.push_back(exceeding_case(point, "from_zero.error2", "by_vamp.error2"));
  }
  return {
      {"11a", "the fixed-matrix algorithm ends at the second fixed point that its theory predicts",
       "27-28", cases_of_each({"from_zero", "from_zero.error2"}, mean)},
      {"11b", "VAMP ends at the replica solution", "A.1",
       cases_of_each({"by_vamp", "by_vamp.error2"}, mean)},
      {"11c", "the fixed-matrix algorithm's squared error exceeds VAMP's", "15, A.1", worse}};
}

template <>
ClaimChecks checks_of<12>(const Evidence& evidence) {
  const auto no_lead = [](const Point& point, const std::string& prefix) {
    return at_most_case(point, prefix + "vamp.steps", prefix + "fixed.steps");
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
  const Points noisier = if_run(evidence, "noisier");
  const Cases fails = joined(bound_cases(noisier, "race.fixed.converged", 0, 0),
                             bound_cases(noisier, "race.vamp.converged", 1, 0));
  const Points jacobian = if_run(evidence, "vamp-jacobian");
  return {
      {"12a", "where VAMP's mu_order is the slowest rate, VAMP converges at that rate", "A.1",
       late_rate},
      {"12b",
       "where VAMP's mu_order is the slowest rate, VAMP takes more steps than the fixed-matrix "
       "algorithm",
       "15, A.1", fixed_wins},
      {"12c",
       "where VAMP's mu_order is not the slowest rate, VAMP takes no more steps than the "
       "fixed-matrix algorithm",
       "15, A.1", vamp_keeps_up},
      {"12d", "to a tolerance of 1e-3, VAMP takes no more steps than the fixed-matrix algorithm",
       "15, A.1", loose},
      {"12e", "under a wrong prior, the fixed-matrix algorithm's squared error exceeds VAMP's",
       "15, A.1", worse},
      {"12f", "the bulk of the eigenvalues of VAMP's Jacobian has the radius sqrt(mu_rho)",
       "33, A.1", edge_cases(jacobian)},
      {"12g", "VAMP's Jacobian has an outlier of modulus sqrt(mu_order)", "A.1",
       outlier_cases(jacobian)},
      {"12h",
       "the fixed-matrix algorithm ends further from the TAP solution than VAMP stopped at 1e-3 "
       "(logarithm of the ratio)",
       "4, 15, A.1",
       log_ratio_cases(largest(evidence["race"]), "race.fixed.distance", "loose.vamp.distance")},
      {"12i",
       "under a wrong noise level, VAMP converges and the fixed-matrix algorithm does not (share "
       "of runs that converge)",
       "15, A.1", fails}};
}

template <>
ClaimChecks checks_of<13>(const Evidence& evidence) {
  const Points& points = evidence["general"];
  const auto time = [](std::size_t i) { return fmt::format("t {}", i + 1); };
  return {{"13a", "the extended theory's C_rho(t, s) matches the simulations", "26-29",
           mean_cases(points, "c_rho", time_pair_name)},
          {"13b", "the extended theory's kappa(t) matches the simulations", "27",
           mean_cases(points, "kappa", time)}};
}

template <>
ClaimChecks checks_of<14>(const Evidence& evidence) {
  // The squared errors of the pinned algorithm and of VAMP count as equal if they differ by at most
  // this fraction. We chose the value. The errors cannot be exactly equal, because the two
  // algorithms' estimates m differ by O(N^-1/2).
  constexpr double kSameError = 0.01;
  // A rate is checked only if its predicted value exceeds this number. With a smaller rate, Delta
  // falls to the level of rounding error within six steps.
  constexpr double kLeastRate = 1e-3;
  // The relative tolerance for comparing the theory's final squared error with chi, and its rate
  // with mu_rho. It allows for cancellation: the squared error is computed as a small difference of
  // terms as large as theta's variance, which magnifies rounding errors.
  constexpr double kCancelled = 1e-6;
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
  return {{"14a", "the pinned algorithm's squared error equals VAMP's", "A.1", same},
          {"14b", "the pinned algorithm's rate is mu_rho", "33",
           with_alternative(mean_cases(slow, "brief.pinned.rate"), rate_alternative)},
          {"14c",
           "the pinned algorithm's theory converges to the squared error chi, at the rate mu_rho",
           "11, 33",
           joined(exact_cases(points, "pinned.mse", kCancelled),
                  exact_cases(slow, "pinned.rate", kCancelled))},
          {"14d", "under a wrong noise level, the pinned algorithm's squared error exceeds VAMP's",
           "A.1", worse}};
}

template <>
ClaimChecks checks_of<15>(const Evidence& evidence) {
  // Two runs agree if the relative distance between their estimates m is at most this value. The
  // value is well above the runs' stopping tolerance of 1e-10, because a slowly converging run can
  // still be some tens of tolerances away from its fixed point when it stops.
  constexpr double kSameMean = 1e-7;
  // Limits on numbers of steps, which we chose. In check 15c, extrapolated VAMP may take at most
  // kNearFixedMatrix times as many steps as the fixed-matrix algorithm. In check 15d, extrapolation
  // may speed up the fixed-matrix algorithm by at most the factor kSlightGain or by kFewSteps
  // steps, whichever is more.
  constexpr double kNearFixedMatrix = 1.4, kSlightGain = 1.1, kFewSteps = 2;
  const std::string vamp = "race.extrapolated.vamp.steps", fixed = "race.extrapolated.fixed.steps";
  const Points points = joined(largest(evidence["race"]), evidence["outlying"]);
  Cases no_slower, near_fixed, no_gain, gain;
  for (const Point& point : points) {
    no_slower.push_back(at_most_case(point, vamp, "race.vamp.steps"));
    if (point.mean("binary").value > 0) {
      near_fixed.push_back(at_most_case(point, vamp, "race.fixed.steps", kNearFixedMatrix));
    }
    if (point.mean("mu_rho").value >= point.mean("mu_order").value) {
      no_gain.push_back(at_most_case(point, "race.fixed.steps", fixed, kSlightGain, kFewSteps));
    }
  }
  for (const Point& point : evidence["outlying"]) {
    gain.push_back(exceeding_case(point, "race.fixed.steps", fixed));
  }
  return {{"15a", "extrapolated VAMP reaches the same m as plain VAMP (relative distance)", "A.1",
           bound_cases(points, "race.extrapolated.vamp.distance", 0, kSameMean)},
          {"15b", "extrapolated VAMP takes no more steps than plain VAMP", "A.1", no_slower},
          {"15c",
           "for binary labels, extrapolated VAMP takes at most 1.4 times the fixed-matrix "
           "algorithm's steps",
           "15, A.1", near_fixed},
          {"15d",
           "where mu_rho is the rate, the fixed-matrix algorithm takes at most 10% or 2 steps more "
           "without extrapolation than with it",
           "15, 33", no_gain},
          {"15e",
           "where xi^2 is the rate, the fixed-matrix algorithm takes more steps without "
           "extrapolation than with it",
           "15", gain}};
}

}  // namespace tapdyn

// The checks of claims 1, 2, 3 and 5, which compare the algorithm's iterates with the paper's
// theory. They test the field's covariance, its distribution, its rate of convergence and its
// limit.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/sweep/probes/field.hpp"

namespace tapdyn {

template <>
ClaimChecks checks_of<1>(const Evidence& evidence) {
  const Points models = joined(evidence["models"], largest(evidence["scaling"]));
  const auto time = [](std::size_t i) { return fmt::format("t {}", i + 1); };
  return {{"1a", "C_rho(t, s) matches simulation", "26-29",
           mean_cases(models, "c_rho", time_pair_name)},
          {"1b", "kappa(t) matches simulation", "27", mean_cases(models, "kappa", time)},
          {"1c", "the error of C_rho falls as N^-1/2", "44",
           root_n_cases(evidence["scaling"], "c_rho.error2")},
          {"1d", "the error of kappa(t) falls as N^-1/2", "27",
           root_n_cases(evidence["scaling"], "kappa.error2")}};
}

template <>
ClaimChecks checks_of<2>(const Evidence& evidence) {
  const Points models = joined(evidence["models"], largest(evidence["scaling"]));
  const auto time = [](std::size_t i) { return fmt::format("t {}", kFieldTimes.at(i)); };
  const auto none = [&](const std::string& name) { return mean_cases(models, name, 0, time); };
  const auto step = [](std::size_t) { return "phi(2) - phi(1)"; };
  return {{"2a", "phi's distance from its Gaussian falls as N^-1/2", "26",
           root_n_cases(evidence["scaling"], "field.error2")},
          {"2b", "phi and its step have no excess kurtosis", "26",
           joined(none("kurtosis"), mean_cases(models, "step_kurtosis", 0, step))},
          {"2c", "phi is independent of theta: correlations", "26",
           cases_of_each({"with_theta.linear", "with_theta.squared"}, none)},
          {"2d", "phi is independent of y: correlations", "26",
           cases_of_each({"with_y.linear", "with_y.squared"}, none)}};
}

template <>
ClaimChecks checks_of<3>(const Evidence& evidence) {
  // At finite N the measured rate is too large by an amount of order 1/N. If the experiment
  // "smaller" has run the same setting at a smaller N, `unbiased` removes this bias by
  // extrapolating the rate to infinite N.
  const Points smaller = if_run(evidence, "smaller");
  const auto unbiased = [&](const Point& point) {
    const auto twin = std::ranges::find(smaller, point.model(), &Point::model);
    if (twin == smaller.end()) return rate_case(point, "mu_rho");
    return extrapolated_case(*twin, point, "rate", "mu_rho", point.mean("rate.shift").value);
  };
  Cases mu_rho_larger, printed, one_step;
  for (const Point& point : joined(evidence["models"], evidence["order"])) {
    // With Gaussian noise, m' is the same at every site. Eq. 33 then gives mu_rho = 0, so the run
    // should converge in one step.
    if (point.likelihood == "gaussian") {
      const double second = std::sqrt(point.mean("delta", 1).value / point.mean("delta", 0).value);
      one_step.push_back({point.name(), point.mean("mu_rho").value, second, kRoundingTolerance});
    } else if (point.mean("mu_rho").value >= point.mean("mu_order").value) {
      mu_rho_larger.push_back(unbiased(point));
    } else {
      printed.push_back(rate_case(point, "mu_rho"));
    }
  }
  return {{"3a", "the rate is mu_rho where that exceeds mu_order", "32-33", mu_rho_larger},
          {"3b", "the rate is mu_rho elsewhere too, as printed", "32-33", printed},
          {"3d", "Gaussian noise needs one step: step 2 over step 1", "33", one_step},
          {"3e", "the distance from the end falls at mu_rho, as in 3a", "34",
           distance_cases(evidence, "mu_rho", "mu_rho")},
          {"3f", "it does so elsewhere too, as printed", "34",
           distance_cases(evidence, "mu_order", "mu_rho")}};
}

template <>
ClaimChecks checks_of<5>(const Evidence& evidence) {
  const Points models = joined(evidence["models"], evidence["order"]);
  const Points basin = if_run(evidence, "basin");
  const std::vector<std::string> moments{"theta_gamma", "gamma_gamma", "kappa", "c_phi"};
  const auto of_theory = [&](const std::string& moment) {
    return exact_cases(models, "stationary." + moment, kRoundingTolerance);
  };
  const auto of_runs = [&](const std::string& name) { return mean_cases(models, "limit." + name); };
  const auto near = [&](const std::string& name) { return mean_cases(basin, name); };

  // These cases test that the field converges, by checking that the squared step Delta(t, t - 1)
  // falls to 0. kappa(t) and C_phi(t, t) need no test of their own, because they stop changing when
  // the field does.
  const Points settled = if_run(evidence, "settled");
  Cases converged;
  for (const Point& point : settled) {
    for (const std::string delta : {"delta", "delta.theory"}) {
      const double share =
          point.mean(delta, point.length(delta) - 1).value / point.mean(delta).value;
      converged.push_back({point.name() + ", " + delta, 0, std::sqrt(share), kRoundingTolerance});
    }
  }
  const auto at_kappa = [&](const std::string& moment) {
    return joined(exact_cases(settled, "stationary." + moment, kRoundingTolerance),
                  mean_cases(settled, "limit." + moment));
  };
  return {
      {"5a", "the theory's limit is the RS solution", "38-40", cases_of_each(moments, of_theory)},
      {"5b", "the simulation's limit is the RS solution", "38-40",
       cases_of_each(joined(moments, {"eta"}), of_runs)},
      {"5c", "the squared error of m is chi", "11", mean_cases(models, "mse")},
      {"5d", "slight Laplace noise: a start nearby leads to RS too", "38-40",
       joined(cases_of_each({"from_near", "from_near.error2"}, near),
              bound_cases(basin, "from_near.stayed", 1, 0))},
      {"5e", "there C_rho(t, s) from rho = 0 matches simulation", "26-29",
       mean_cases(evidence["elsewhere"], "c_rho", time_pair_name)},
      {"5f", "there the field converges: last step over first", "30", converged},
      {"5g", "so kappa(t) and C_phi(t, t) end at kappa, as printed", "38-40",
       cases_of_each({"kappa", "c_phi"}, at_kappa)}};
}

}  // namespace tapdyn

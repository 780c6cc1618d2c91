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
  return {{"1a", "C_rho(t, s) matches the simulations", "26-29",
           mean_cases(models, "c_rho", time_pair_name)},
          {"1b", "kappa(t) matches the simulations", "27", mean_cases(models, "kappa", time)},
          {"1c", "the error of C_rho in one run falls as N^-1/2", "44",
           root_n_cases(evidence["scaling"], "c_rho.error2")},
          {"1d", "the error of kappa(t) in one run falls as N^-1/2", "27",
           root_n_cases(evidence["scaling"], "kappa.error2")}};
}

template <>
ClaimChecks checks_of<2>(const Evidence& evidence) {
  const Points models = joined(evidence["models"], largest(evidence["scaling"]));
  const auto time = [](std::size_t i) { return fmt::format("t {}", kFieldTimes.at(i)); };
  const auto none = [&](const std::string& name) { return mean_cases(models, name, 0, time); };
  const auto step = [](std::size_t) { return "phi(2) - phi(1)"; };
  return {{"2a", "the distance of phi's distribution from the predicted Gaussian falls as N^-1/2",
           "26", root_n_cases(evidence["scaling"], "field.error2")},
          {"2b", "phi, and its change in one step, have no excess kurtosis", "26",
           joined(none("kurtosis"), mean_cases(models, "step_kurtosis", 0, step))},
          {"2c", "phi is uncorrelated with theta, and phi^2 with theta^2", "26",
           cases_of_each({"with_theta.linear", "with_theta.squared"}, none)},
          {"2d", "phi is uncorrelated with y, and phi^2 with y theta", "26",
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
  return {{"3a", "the rate is mu_rho, where mu_rho exceeds mu_order", "32-33", mu_rho_larger},
          {"3b", "as printed: the rate is mu_rho even where mu_order is larger", "32-33", printed},
          {"3d", "with Gaussian noise one step is enough (the size of step 2 over that of step 1)",
           "33", one_step},
          {"3e",
           "the squared distance from the fixed point falls at the rate mu_rho, where mu_rho "
           "exceeds mu_order",
           "34", distance_cases(evidence, "mu_rho", "mu_rho")},
          {"3f",
           "as printed: the squared distance from the fixed point falls at the rate mu_rho even "
           "where mu_order is larger",
           "34", distance_cases(evidence, "mu_order", "mu_rho")}};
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
      const char* source = delta == "delta" ? ", simulations" : ", theory";
      converged.push_back({point.name() + source, 0, std::sqrt(share), kRoundingTolerance});
    }
  }
  const auto at_kappa = [&](const std::string& moment) {
    return joined(exact_cases(settled, "stationary." + moment, kRoundingTolerance),
                  mean_cases(settled, "limit." + moment));
  };
  return {
      {"5a", "the theory converges to the replica solution", "38-40",
       cases_of_each(moments, of_theory)},
      {"5b", "the simulations converge to the replica solution", "38-40",
       cases_of_each(joined(moments, {"eta"}), of_runs)},
      {"5c", "the squared error of m is chi", "11", mean_cases(models, "mse")},
      {"5d",
       "with slight Laplace noise, a run that starts near the replica solution converges to it",
       "38-40",
       joined(cases_of_each({"from_near", "from_near.error2"}, near),
              bound_cases(basin, "from_near.stayed", 1, 0))},
      {"5e", "with slight Laplace noise and the start rho = 0, C_rho(t, s) matches the simulations",
       "26-29", mean_cases(evidence["elsewhere"], "c_rho", time_pair_name)},
      {"5f",
       "with slight Laplace noise and the start rho = 0, the field converges (the size of the last "
       "step over that of the first)",
       "30", converged},
      {"5g",
       "as printed: with slight Laplace noise and the start rho = 0, kappa(t) and C_phi(t, t) "
       "converge to kappa",
       "38-40", cases_of_each({"kappa", "c_phi"}, at_kappa)}};
}

}  // namespace tapdyn

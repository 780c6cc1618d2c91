// The checks of claim 9, which says that the theory also describes the Hadamard model (ii). They
// compare that model with the theory, and with a Haar matrix of the same spectrum.

#include <cmath>

#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/comparison/few_columns.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

template <>
ClaimChecks checks_of<9>(const Evidence& evidence) {
  const auto point = [&](std::string_view ensemble) -> const Point& {
    for (const Point& candidate : evidence["columns"]) {
      if (candidate.ensemble == ensemble) return candidate;
    }
    throw InputError("the experiment 'columns' has no point of the {} ensemble", ensemble);
  };
  const Point &random = point("hadamard"), &printed = point("hadamard-literal");

  Cases beside_haar;
  const auto add = [&](const std::string& what, const std::string& reading, std::size_t entry) {
    const Estimate haar = point("haar").mean(reading, entry), own = random.mean(reading, entry);
    beside_haar.push_back(scatter_case(random.name() + ", " + what, haar.value,
                                       {own.value, std::hypot(own.error, haar.error)}));
  };
  add("rate", "rate", 0);
  add("squared error of m", "mse", 0);
  for (std::size_t i = 0; i < random.length("c_rho"); ++i) add(time_pair_name(i), "c_rho", i);

  // These cases compare the rate of model (ii) with the rate of a Haar matrix at the same alpha. If
  // model (ii) has enough columns, the two rates should agree. If it has too few, its rate should
  // be the larger.
  Cases enough, too_few;
  const Points few = if_run(evidence, "few-columns");
  for (const Point& columns : few) {
    const auto haar = std::ranges::find_if(few, [&](const Point& other) {
      return other.ensemble == "haar" && other.alpha == columns.alpha;
    });
    if (columns.ensemble != "hadamard" || haar == few.end()) continue;
    const Estimate own = columns.mean("rate"), other = haar->mean("rate");
    Case rate =
        scatter_case(columns.name(), other.value, {own.value, std::hypot(own.error, other.error)});
    if (has_too_few_columns(columns.ensemble, columns.samples, columns.alpha)) {
      too_few.push_back({rate.where, rate.predicted, rate.measured, rate.tolerance, true});
    } else {
      enough.push_back(rate);
    }
  }
  const auto of_twins = [&](const std::string& reading, const EntryName& entry) {
    return printed.has(reading) ? mean_cases({printed}, reading, entry) : Cases();
  };

  return {{"9a", "with random columns, the rate, the error and C_rho are those of a Haar rotation",
           "42-43", beside_haar},
          {"9b", "with random columns, the rate is mu_rho", "33", {rate_case(random, "mu_rho")}},
          {"9c",
           "as printed: with the first columns, the rate is mu_rho",
           "33",
           {rate_case(printed, "mu_rho")}},
          {"9d", "as printed: with the first columns, C_rho(t, s) is that of the theory", "26-29",
           mean_cases({printed}, "c_rho", time_pair_name)},
          {"9e", "with the first columns, C_rho(t, s) is that of our map for twin sites", "42-43",
           of_twins("twins.c_rho", time_pair_name)},
          {"9f", "with the first columns, the rate is that of our map for twin sites", "42-43",
           of_twins("twins.rate", {})},
          {"9g", "with random columns and K^2 = 16 N, the rate is that of a Haar rotation", "42-43",
           enough},
          {"9h", "with random columns and K^2 = N, the rate exceeds that of a Haar rotation",
           "42-43", too_few}};
}

}  // namespace tapdyn

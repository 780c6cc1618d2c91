// Implements the functions of check.hpp that build cases from a sweep's readings. A case compares
// one measured number with its prediction. Most tolerances come from the scatter over seeds.

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/comparison/chance.hpp"

namespace tapdyn {
namespace {

std::string with_entry_name(const std::string& where, const EntryName& entry, std::size_t i) {
  return entry ? where + ", " + entry(i) : where;
}

/// Returns the words for a reading in the table of checks. A reading that is not listed here, such
/// as "kappa", is shown under its own name.
std::string reading_in_words(const std::string& reading) {
  static const std::map<std::string, std::string> words{
      {"with_theta.linear", "phi with theta"},
      {"with_theta.squared", "phi^2 with theta^2"},
      {"with_y.linear", "phi with y"},
      {"with_y.squared", "phi^2 with y theta"},
      {"theta_gamma", "E[theta gamma]"},
      {"gamma_gamma", "E[gamma^2]"},
      {"c_phi", "C_phi(t, t)"},
      {"from_near", "eta"},
      {"from_zero", "eta"},
      {"by_vamp", "eta"},
      {"from_near.error2", "squared error of m"},
      {"from_zero.error2", "squared error of m"},
      {"by_vamp.error2", "squared error of m"},
      {"uncentred.f", "f = m/eta"},
      {"uncentred.a", "A + I in place of A"}};
  const auto found = words.find(reading);
  return found == words.end() ? reading : found->second;
}

/// Calls make(where, point, i) for each of `points`, and for each index i into that point's list of
/// numbers named `reading`. The string `where` labels the point and the index.
template <typename Make>
void for_each_entry(const Points& points, const std::string& reading, const EntryName& entry,
                    const Make& make) {
  for (const Point& point : points) {
    for (std::size_t i = 0; i < point.length(reading); ++i) {
      make(with_entry_name(point.name(), entry, i), point, i);
    }
  }
}

/// Takes one case for each seed, and returns the case whose error is largest relative to its
/// tolerance. The cases of the other seeds are not reported.
Case worst_seed(Cases seeds) { return ClaimCheck{"", "", "", std::move(seeds)}.worst(); }

/// Returns a case that tests whether `reading` and `predictor` have equal means at infinite N. The
/// points `small` and `large` differ only in N. For each seed, the difference
/// `reading` - `predictor` is extrapolated from these two sizes to infinite N, assuming that the
/// finite-size error falls as N^-power.
Case extrapolated_in_size(const Point& small, const Point& large, const std::string& reading,
                          const std::string& predictor, double power) {
  const auto excess = [&](const Readings& seed) {
    return seed.at(reading).empty() ? NAN : seed.at(reading)[0] - seed.at(predictor).at(0);
  };
  const double ratio =
      std::pow(static_cast<double>(large.samples) / static_cast<double>(small.samples), power);
  std::vector<double> limits;
  for (std::size_t k = 0; k < std::min(small.seeds.size(), large.seeds.size()); ++k) {
    limits.push_back((ratio * excess(large.seeds[k]) - excess(small.seeds[k])) / (ratio - 1));
  }
  const Estimate limit = mean_of(limits);
  const double predicted = large.mean(predictor).value;
  return scatter_case(
      fmt::format("{}, from N {} and {}", large.model(), small.samples, large.samples), predicted,
      {predicted + limit.value, limit.error});
}

}  // namespace

Case scatter_case(std::string where, double predicted, Estimate measured) {
  return {.where = std::move(where),
          .predicted = predicted,
          .measured = measured.value,
          .tolerance = kStandardErrors * measured.error + kRoundingTolerance * std::abs(predicted),
          .alternative_distance = kUsualAlternative * (predicted == 0 ? 1 : std::abs(predicted))};
}

Cases with_alternative(Cases cases, const std::function<double(double)>& of) {
  for (Case& one : cases) one.alternative_distance = of(one.predicted);
  return cases;
}

double rate_alternative(double rate) { return rate * widest_rate_error(rate); }

// Each seed has its own spectrum, and therefore its own prediction. The tolerance accounts for this
// by using the standard error of the difference, measured - predicted, over the seeds.
Cases mean_cases(const Points& points, const std::string& reading, const EntryName& entry) {
  Cases cases;
  for_each_entry(points, reading, entry, [&](auto where, const Point& point, std::size_t i) {
    const auto predicted = point.draws(reading + ".theory", i);
    auto differences = point.draws(reading, i);
    for (std::size_t k = 0; k < differences.size(); ++k) differences[k] -= predicted.at(k);
    cases.push_back(scatter_case(where, mean_of(predicted).value,
                                 {point.mean(reading, i).value, mean_of(differences).error}));
  });
  return cases;
}

Cases mean_cases(const Points& points, const std::string& reading, double predicted,
                 const EntryName& entry) {
  Cases cases;
  for_each_entry(points, reading, entry, [&](auto where, const Point& point, std::size_t i) {
    cases.push_back(scatter_case(where, predicted, point.mean(reading, i)));
  });
  return cases;
}

Cases exact_cases(const Points& points, const std::string& reading, double relative_tolerance,
                  const EntryName& entry) {
  Cases cases;
  for_each_entry(points, reading, entry, [&](auto where, const Point& point, std::size_t i) {
    Cases seeds;
    for (const Readings& seed : point.seeds) {
      const double predicted = seed.at(reading + ".theory").at(i);
      seeds.push_back(
          {where, predicted, seed.at(reading).at(i), relative_tolerance * std::abs(predicted)});
    }
    cases.push_back(worst_seed(seeds));
  });
  return cases;
}

Cases bound_cases(const Points& points, const std::string& reading, double predicted,
                  double tolerance) {
  Cases cases;
  for (const Point& point : points) {
    Cases seeds;
    for (const double measured : point.draws(reading)) {
      seeds.push_back({point.name(), predicted, measured, tolerance});
    }
    cases.push_back(worst_seed(seeds));
  }
  return cases;
}

Cases cases_of_each(const std::vector<std::string>& readings,
                    const std::function<Cases(const std::string&)>& of) {
  Cases cases;
  for (const std::string& reading : readings) {
    const std::string label = ", " + reading_in_words(reading);
    for (const Case& one : of(reading)) cases.emplace_back(one).where += label;
  }
  return cases;
}

Cases root_n_cases(const Points& points, const std::string& reading, const EntryName& entry,
                   PowerLaw law) {
  Cases cases;
  for (const Points& series : size_series(points)) {
    const std::string where =
        fmt::format("{}, N {} to {}", series[0].model(), series[0].samples, series.back().samples);
    for (std::size_t i = 0; i < series[0].length(reading); ++i) {
      std::vector<double> sizes;
      std::vector<std::vector<double>> draws;
      for (const Point& point : series) {
        sizes.push_back(static_cast<double>(point.samples));
        draws.push_back(point.draws(reading, i));
      }
      const Estimate squared = power_law_exponent(sizes, draws, law);
      cases.push_back(scatter_case(with_entry_name(where, entry, i), -0.5,
                                   {squared.value / 2, squared.error / 2}));
    }
  }
  return with_alternative(cases, [](double exponent) { return std::abs(exponent); });
}

// The fitted rate differs a little from the late rate, because the fitted steps still contain some
// of the initial transient. The reading rate.shift estimates this bias, and is subtracted from the
// fitted rate. rate.shift comes from the theory's recursion (eqs. 27-29), so it does not depend on
// the formula for the rate that is being checked.
Case rate_case(const Point& point, const std::string& predictor) {
  Estimate rate = point.mean("rate");
  rate.value -= point.mean("rate.shift").value;
  Case out = scatter_case(point.name(), point.mean(predictor).value, rate);
  out.alternative_distance = rate_alternative(out.predicted);
  return out;
}

Case extrapolated_case(const Point& small, const Point& large, const std::string& reading,
                       const std::string& predictor, double shift) {
  Case out = extrapolated_in_size(small, large, reading, predictor, 1);
  out.measured -= shift;
  out.alternative_distance = rate_alternative(out.predicted);
  return out;
}

Cases edge_cases(const Points& points) {
  Cases cases;
  for (const Points& sizes : size_series(points)) {
    cases.push_back(extrapolated_in_size(sizes[0], sizes.back(), "edge", "edge.theory", 0.5));
  }
  return cases;
}

Cases outlier_cases(const Points& points) {
  Cases cases;
  for (const Point& point : largest(points)) {
    const double radius = point.mean("edge.theory").value;
    cases = joined(cases, with_alternative(mean_cases({point}, "outlier"), [&](double outlier) {
                     return std::abs(outlier) - radius;
                   }));
  }
  return cases;
}

Cases distance_cases(const Evidence& evidence, const std::string& slower,
                     const std::string& predictor) {
  Cases cases;
  for (const Points& sizes : size_series(if_run(evidence, "distance"))) {
    const auto mean = [&](const std::string& name) { return sizes.back().mean(name).value; };
    if (mean(slower) < std::max(mean("mu_rho"), mean("mu_order"))) continue;
    cases.push_back(
        extrapolated_case(sizes[0], sizes.back(), "rate", predictor, mean("rate.shift")));
    cases.back().alternative_distance = std::abs(mean("mu_rho") - mean("mu_order"));
  }
  return cases;
}

Case exceeding_case(const Point& point, const std::string& greater, const std::string& lesser) {
  auto differences = point.draws(greater);
  const auto bounds = point.draws(lesser);
  for (std::size_t k = 0; k < differences.size(); ++k) differences[k] -= bounds.at(k);
  return {point.name(), mean_of(bounds).value, point.mean(greater).value,
          kStandardErrors * mean_of(differences).error, true};
}

std::string time_pair_name(std::size_t entry) {
  std::size_t t = 1;
  while (entry >= t) entry -= t++;
  return fmt::format("t {}, s {}", t, entry + 1);
}

Points if_run(const Evidence& evidence, const std::string& experiment) {
  return evidence.experiments.contains(experiment) ? evidence[experiment] : Points();
}

Points largest(const Points& points) {
  Points out;
  for (const Points& series : size_series(points)) out.push_back(series.back());
  return out;
}

}  // namespace tapdyn

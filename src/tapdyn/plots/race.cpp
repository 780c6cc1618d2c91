// Writes the data for the figure that compares the fixed-matrix algorithm with VAMP. It shows the
// rate and the number of steps of each, against alpha.

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/plots/point_theory.hpp"
#include "tapdyn/plots/sheet.hpp"
#include "tapdyn/sweep/probes/outlook.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn {
namespace {

struct RaceTheory {
  Rates rates;
  /// The predicted number of steps, at infinite N, until a step changes rho by less than
  /// kRace.tolerance times its norm.
  double steps = 0;
  /// An estimate of the number of steps to reach kRace.tolerance in a run with finite N.
  double steps_at_size = 0;
};

/// Returns the expected number of steps until the decreasing function size(t) falls to `level`, or
/// NaN if that takes over kRace.steps steps. The time of the crossing is found by interpolating the
/// logarithm of size(t) between steps. Half a step is then added, because a real run stops at the
/// next whole step, which is on average half a step later.
double steps_until(double level, const std::function<double(std::size_t)>& size) {
  for (std::size_t t = 2; t <= kRace.steps; ++t) {
    if (size(t) > level) continue;
    return static_cast<double>(t) - std::log(level / size(t)) / std::log(size(t - 1) / size(t)) +
           0.5;
  }
  return NAN;
}

// Predicts an algorithm's rates. Also predicts its number of steps, at infinite N and at finite N.
// At finite N, the order parameters start with a relative error of order N^-1/2, which shrinks by
// the factor sqrt(mu_order) in each step. The estimate for finite N includes this error. The theory
// does not give the coefficient of N^-1/2, so we take it to be 1.
RaceTheory race_theory(const Recursion& recursion, double samples) {
  const Prediction p = predict(recursion, kRace.steps);
  const Rates rates = settled_limit(recursion).rates;
  const double level = square(kRace.tolerance), mu = rates.mu_order;
  const auto change = [&](std::size_t t) { return p.delta[t] / p.c_rho(t, t); };
  const auto with_offset = [&](std::size_t t) {
    return change(t) + square(1 - std::sqrt(mu)) * std::pow(mu, t - 1) / samples;
  };
  return {rates, steps_until(level, change), steps_until(level, with_offset)};
}

}  // namespace

/// Writes a block with N, the number of seeds and the noise variance. Then writes two blocks for
/// the fixed-matrix algorithm and two for VAMP: the theory's curve, and the measured points.
void race_sheet(const Points& points, Sheet& sheet) {
  const Point& model = points.at(0);
  const auto samples = static_cast<double>(model.samples);
  sheet.block(model.model() + ": N, seeds, noise",
              {{samples, static_cast<double>(model.seeds.size()), model.noise_variance}});
  for (const std::string name : {"fixed", "vamp"}) {
    const auto theory = [&](double alpha) {
      const PointTheory at(model, alpha, model.truth().flip);
      return race_theory(at.of(name), samples);
    };
    sheet.curve(name + ": alpha, mu_rho, mu_order, steps at infinite N, their estimate at N",
                geometrically(model.alpha, points.back().alpha, 48), [&](double alpha) {
                  const auto [rates, steps, at_size] = theory(alpha);
                  return Sheet::Row{alpha, rates.mu_rho, rates.mu_order, steps, at_size};
                });
    std::vector<Sheet::Row> rows;
    for (const Point& point : points) {
      const Estimate rate = mean_of_all(point, "race." + name + ".rate");
      const Estimate steps = point.mean("race." + name + ".steps");
      const RaceTheory predicted = theory(point.alpha);
      const std::string setting = fmt::format("alpha {:.3g}", point.alpha);
      sheet.compare(name + " rate", setting, predicted.rates.rate(), rate);
      sheet.compare(name + " steps", setting, predicted.steps_at_size, steps);
      rows.push_back({point.alpha, rate.value, rate.error, steps.value, steps.error});
    }
    sheet.block(name + ": alpha, rate, its error, steps, their error", rows);
  }
}

}  // namespace tapdyn

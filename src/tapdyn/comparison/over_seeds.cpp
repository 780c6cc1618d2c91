// Implements over_seeds.hpp: the verdict on one setting of a sweep, from its runs with all seeds.

#include "tapdyn/comparison/over_seeds.hpp"

#include <boost/math/distributions/students_t.hpp>

#include "tapdyn/measure/statistics.hpp"
#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {
namespace {

/// The probability that a test of a mean over seeds rejects a correct theory. With 32 seeds, the
/// test then allows an error of four standard errors. The checks of the paper's claims allow four
/// standard errors too.
constexpr double kFalseAlarms = 1.0 / 2700;

/// The mean over seeds of (measured - predicted), and the largest such mean that Student's t test
/// accepts.
struct MeanError {
  explicit MeanError(const SeedValues& values, double false_alarms = kFalseAlarms)
      : seeds(static_cast<double>(values.measured.size())),
        predicted(mean_of(values.predicted).value),
        error(mean_of(evaluate(adapt(values.measured) - adapt(values.predicted)))),
        by_chance(quantile(boost::math::students_t(seeds - 1), 1 - false_alarms / 2) *
                  error.error) {}

  double seeds, predicted;
  Estimate error;    ///< The mean of measured - predicted, with its standard error.
  double by_chance;  ///< The largest error that chance explains.
};

}  // namespace

MeanVerdict judge_mean_rate(const SeedValues& rate, double window_steps, double slack) {
  const MeanError mean(rate);
  // Estimate the bias of the fitted rate at finite N, which more seeds do not remove. Let s be the
  // standard deviation of one instance's rate, divided by the mean rate. Over a window of W steps,
  // the change in ln Delta then has the standard deviation W s, and a bias of about (W s)^2. The
  // rate describes one step, so its relative bias is about W s^2.
  //
  // The divisor in s is the measured mean rate, and not the predicted rate. Otherwise a measured
  // rate that is far too high would increase its own allowed error.
  const double s = mean.error.error * std::sqrt(mean.seeds) / mean_of(rate.measured).value;
  const double bias = window_steps * square(s) * mean.predicted;

  const double excused = std::clamp(mean.error.value, std::min(slack, 0.0), std::max(slack, 0.0));
  const auto with_bias = [&](double allowance) {
    return verdict_on(mean.error.value - excused,
                      mean.by_chance + allowance + kRateAccuracy * mean.predicted,
                      widest_rate_error(mean.predicted) * mean.predicted);
  };
  const Verdict verdict = with_bias(bias);
  return {verdict, verdict == with_bias(0) ? std::nullopt : std::optional(bias)};
}

Verdict judge_mean_plateau(const SeedValues& plateau) {
  const MeanError mean(plateau);
  return verdict_on(mean.error.value, mean.by_chance + kRateAccuracy * mean.predicted,
                    kWidestPlateauError * mean.predicted);
}

bool any_mean_is_off(const std::vector<SeedValues>& entries, double dimension) {
  return std::ranges::any_of(entries, [&](const SeedValues& entry) {
    // The chance of wrongly rejecting the theory is divided equally among the entries, so that the
    // total is at most kFalseAlarms (Bonferroni's rule).
    const MeanError mean(entry, kFalseAlarms / static_cast<double>(entries.size()));
    const double allowed =
        mean.by_chance + finite_size_allowance(dimension) * std::abs(mean.predicted);
    return mean.predicted != 0 && !(std::abs(mean.error.value) <= allowed);
  });
}

}  // namespace tapdyn

#include "tapdyn/comparison/late.hpp"

#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

// A fit over a finite window sees the start too, and one instance of VAMP passes from the theory's
// curve to its late rate on the way. So the rate may lie anywhere between those two.
LateComparison compare_rates(std::optional<double> rate, ConstSpan delta,
                             const Measurement& measured, const Allowance& allowed,
                             std::optional<double> min_db) {
  const std::size_t steps = delta.size() - 1;
  LateComparison late;
  late.mu_predicted = rate;
  std::optional<double> excess;
  if (const auto fit = fit_rate(measured.delta, measured.c_rho(steps, steps))) {
    late.mu_measured = fit->rate;
    late.window = {fit->first, fit->last};
    if (const auto ideal = fit_rate(delta.first(fit->last + 1))) late.mu_window = ideal->rate;
    if (!rate) late.mu_predicted = late.mu_window;
    if (const double predicted = late.mu_predicted.value_or(0); predicted > 0) {
      const double windowed = late.mu_window.value_or(predicted);
      late.relative_error = fit->rate / predicted - 1;
      excess = fit->rate / std::clamp(fit->rate, std::min(predicted, windowed),
                                      std::max(predicted, windowed)) -
               1;
    }
  }
  late.verdict = verdict_within(allowed, excess, min_db);
  return late;
}

// The plateau grows from the line as mu_rho - 1, so a relative error of an instance's own mu_rho
// shows in it mu_rho/(mu_rho - 1) times as large.
LateComparison compare_plateaus(double mu_rho, ConstSpan delta, ConstSpan measured,
                                const Allowance& allowed, std::optional<double> min_db) {
  const std::size_t steps = delta.size() - 1, first = std::max(kFitStart, steps / 2 + 1);
  const double gain = mu_rho / (mu_rho - 1);
  LateComparison late;
  late.mu_predicted = mu_rho;
  if (first + kFewestFitPoints > delta.size()) {
    late.verdict = verdict_within(allowed, std::nullopt, min_db);
    return late;
  }
  const auto mean = [&](ConstSpan x) {
    return sum(x.subspan(first)) / static_cast<double>(x.size() - first);
  };
  const double error = mean(measured) / mean(delta) - 1;
  late.window = {first, steps};
  late.plateau_predicted = mean(delta);
  late.plateau_measured = mean(measured);
  late.relative_error = error;
  late.verdict = verdict_within(allowed, error / gain, min_db);
  // With a wider allowance, a run that came to rest would pass.
  if (late.verdict == "agrees" && gain * allowed.rate_error >= 1) late.verdict = kTooSmallToTell;
  return late;
}

}  // namespace

LateComparison compare_late(const std::optional<LateTheory>& limit, ConstSpan delta,
                            const Measurement& measured, const Allowance& allowed,
                            std::optional<double> min_db) {
  require_size("compare_late", measured.delta.size(), delta);
  if (limit && limit->rates.mu_rho > 1) {
    return compare_plateaus(limit->rates.mu_rho, delta, measured.delta, allowed, min_db);
  }
  return compare_rates(limit ? limit->rate : std::nullopt, delta, measured, allowed, min_db);
}

}  // namespace tapdyn

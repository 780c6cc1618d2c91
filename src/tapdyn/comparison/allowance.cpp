#include "tapdyn/comparison/allowance.hpp"

#include <algorithm>
#include <cmath>

namespace tapdyn {

Allowance allowance(std::size_t samples) {
  // At N = 2^14 either limit is at least four standard deviations over seeds.
  constexpr double kSamples = 16384, kRateError = 0.06, kMinDb = 24;
  const double widening = std::sqrt(kSamples / static_cast<double>(samples));
  return {kRateError * widening, kMinDb - 20 * std::log10(widening)};
}

// The rate scatters with the count of features, of which the paper's runs have N/2.
Allowance allowance_for(const RunKind& run) {
  constexpr double kRateWidening = 2, kCovarianceWidening = 5;
  const double few_features =
      std::sqrt(static_cast<double>(run.samples) / (2 * static_cast<double>(run.features)));
  Allowance allowed = allowance(run.samples);
  allowed.rate_error *=
      std::max(few_features, run.vamp || run.flipped_or_mismatched ? kRateWidening : 1);
  if (run.flipped_or_mismatched) allowed.min_db -= 20 * std::log10(kCovarianceWidening);
  return allowed;
}

std::string_view verdict_within(const Allowance& allowed, std::optional<double> rate_error,
                                std::optional<double> min_db) {
  if (min_db && !(*min_db >= allowed.min_db)) return "disagrees";
  if (!rate_error) return "no estimate";
  if (!(std::abs(*rate_error) <= allowed.rate_error)) return "disagrees";
  return allowed.rate_error > kWidestRateError ? kTooSmallToTell : "agrees";
}

}  // namespace tapdyn

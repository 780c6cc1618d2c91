#include "tapdyn/comparison/allowance.hpp"

#include <cmath>

namespace tapdyn {

Allowance allowance(std::size_t samples) {
  // At N = 2^14 either limit is at least four standard deviations over seeds.
  constexpr double kSamples = 16384, kRateError = 0.06, kMinDb = 24;
  const double widening = std::sqrt(kSamples / static_cast<double>(samples));
  return {kRateError * widening, kMinDb - 20 * std::log10(widening)};
}

std::string_view verdict(std::size_t samples, std::optional<double> rate_error,
                         std::optional<double> min_db) {
  const Allowance allowed = allowance(samples);
  if (min_db && !(*min_db >= allowed.min_db)) return "disagrees";
  if (!rate_error) return "no estimate";
  if (!(std::abs(*rate_error) <= allowed.rate_error)) return "disagrees";
  // Past this, the rates of quite different models lie within each other's allowance.
  constexpr double kWidestRateError = 0.2;
  return allowed.rate_error > kWidestRateError ? kTooSmallToTell : "agrees";
}

}  // namespace tapdyn

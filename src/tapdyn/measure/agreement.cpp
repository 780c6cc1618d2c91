#include "tapdyn/measure/agreement.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tapdyn {

double agreement_db(double predicted, double measured) {
  const double error = std::abs((predicted - measured) / predicted);
  return -20 * std::log10(std::max(error, std::numeric_limits<double>::epsilon()));
}

std::optional<double> worst_agreement_db(MatrixView predicted, MatrixView measured) {
  std::optional<double> worst;
  const std::size_t last = std::min({kEarlyTimes, predicted.rows - 1, measured.rows - 1});
  for (std::size_t t = 1; t <= last; ++t) {
    for (std::size_t s = 1; s <= t; ++s) {
      if (predicted(t, s) == 0) continue;
      const double db = agreement_db(predicted(t, s), measured(t, s));
      worst = std::min(worst.value_or(db), db);
    }
  }
  return worst;
}

Allowance allowance(std::size_t samples) {
  // At N = 2^14 either limit is at least four standard deviations over seeds.
  constexpr double kSamples = 16384, kRateError = 0.06, kMinDb = 24;
  const double widening = std::sqrt(kSamples / static_cast<double>(samples));
  return {kRateError * widening, kMinDb - 20 * std::log10(widening)};
}

std::string_view verdict(std::size_t samples, std::optional<double> rate_error,
                         std::optional<double> min_db) {
  const Allowance allowed = allowance(samples);
  if (min_db && *min_db < allowed.min_db) return "disagrees";
  if (!rate_error) return "no estimate";
  return std::abs(*rate_error) <= allowed.rate_error ? "agrees" : "disagrees";
}

}  // namespace tapdyn

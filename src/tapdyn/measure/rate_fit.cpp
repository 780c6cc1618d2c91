#include "tapdyn/measure/rate_fit.hpp"

#include <algorithm>
#include <cmath>

namespace tapdyn {

std::optional<RateFit> fit_rate(ConstSpan delta, double field_size) {
  const double floor = kFitFloor * std::max(1.0, field_size / 100);
  std::size_t end = kFitStart;
  while (end < delta.size() && delta[end] > floor) ++end;
  if (end - kFitStart < kFewestFitPoints) return std::nullopt;

  const double middle = static_cast<double>(kFitStart + end - 1) / 2;
  double mean = 0, covariance = 0, variance = 0;
  for (std::size_t t = kFitStart; t < end; ++t) {
    const double offset = static_cast<double>(t) - middle;
    mean += std::log(delta[t]) / static_cast<double>(end - kFitStart);
    covariance += offset * std::log(delta[t]);
    variance += square(offset);
  }
  const double slope = covariance / variance;
  return RateFit{std::exp(slope), mean - slope * middle, kFitStart, end - 1};
}

}  // namespace tapdyn

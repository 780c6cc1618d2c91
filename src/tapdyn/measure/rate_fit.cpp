#include "tapdyn/measure/rate_fit.hpp"

#include <algorithm>
#include <boost/math/statistics/linear_regression.hpp>
#include <cmath>
#include <numeric>

#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {

double fit_floor(double field_size) { return kFitFloor * std::max(1.0, field_size / 100); }

std::optional<RateFit> fit_rate(ConstSpan delta, double field_size) {
  return fit_rate_from(kFitStart, delta, fit_floor(field_size));
}

std::optional<RateFit> fit_rate_from(std::size_t first, ConstSpan delta, double floor) {
  std::size_t end = first;
  // The fit ends at the first Delta that is at or below `floor`. The test is written as
  // !(delta <= floor) so that a NaN does not end the fit, but enters it and makes the rate NaN.
  while (end < delta.size() && !(delta[end] <= floor)) ++end;
  if (end - first < kFewestFitPoints) return std::nullopt;

  const Vector log_delta = evaluate(xt::log(adapt(delta.subspan(first, end - first))));
  Vector t = log_delta;
  std::iota(t.begin(), t.end(), first);
  const auto [intercept, slope] =
      boost::math::statistics::simple_ordinary_least_squares(t.storage(), log_delta.storage());
  return RateFit{std::exp(slope), intercept, first, end - 1};
}

}  // namespace tapdyn

#include "tapdyn/measure/rate_fit.hpp"

#include <algorithm>
#include <boost/math/statistics/linear_regression.hpp>
#include <cmath>
#include <numeric>

#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {

std::optional<RateFit> fit_rate(ConstSpan delta, double field_size) {
  const double floor = kFitFloor * std::max(1.0, field_size / 100);
  std::size_t end = kFitStart;
  // A NaN does not end the window as the floor does: it makes the rate NaN.
  while (end < delta.size() && !(delta[end] <= floor)) ++end;
  if (end - kFitStart < kFewestFitPoints) return std::nullopt;

  const Vector log_delta = evaluate(xt::log(adapt(delta.subspan(kFitStart, end - kFitStart))));
  Vector t = log_delta;
  std::iota(t.begin(), t.end(), kFitStart);
  const auto [intercept, slope] =
      boost::math::statistics::simple_ordinary_least_squares(t.storage(), log_delta.storage());
  return RateFit{std::exp(slope), intercept, kFitStart, end - 1};
}

}  // namespace tapdyn

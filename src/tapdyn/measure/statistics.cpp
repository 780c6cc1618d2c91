#include "tapdyn/measure/statistics.hpp"

#include <algorithm>
#include <boost/math/statistics/bivariate_statistics.hpp>
#include <boost/math/statistics/linear_regression.hpp>
#include <boost/math/statistics/univariate_statistics.hpp>
#include <cmath>
#include <numbers>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {

namespace statistics = boost::math::statistics;

Estimate mean_of(ConstSpan draws) {
  if (draws.size() < 2) return {draws.empty() ? NAN : draws[0], NAN};
  const auto [mean, variance] = statistics::mean_and_sample_variance(draws.begin(), draws.end());
  return {mean, std::sqrt(variance / static_cast<double>(draws.size()))};
}

Estimate power_law_exponent(ConstSpan sizes, const std::vector<std::vector<double>>& draws,
                            PowerLaw law) {
  require_size("power_law_exponent", sizes.size(), draws);
  if (sizes.size() < 2) return {NAN, NAN};
  Vector log_size = evaluate(xt::log(adapt(sizes)));
  if (law == PowerLaw::kWithCorrection && sizes.size() > 2) {
    // We need the coefficient of ln N in a regression on both ln N and 1/N. By the Frisch-Waugh
    // theorem, a regression on one variable gives the same coefficient, if that variable is the
    // residual of ln N after regressing ln N on 1/N. So log_size is replaced by this residual.
    const Vector inverse = evaluate(1.0 / adapt(sizes));
    const double slope =
        statistics::simple_ordinary_least_squares(inverse.storage(), log_size.storage()).second;
    log_size = evaluate(log_size - slope * inverse);
  }
  const std::size_t n = draws[0].size();
  // Returns the fitted exponent when draw number `left_out` is omitted at every size; left_out = n
  // omits nothing. The fit uses the sum of the draws instead of their mean. This only adds a
  // constant to the logarithm, and so does not change the slope.
  const auto slope_without = [&](std::size_t left_out) {
    Vector log_sum = log_size;
    for (std::size_t k = 0; k < sizes.size(); ++k) {
      log_sum[k] = std::log(sum(draws[k]) - (left_out < n ? draws[k].at(left_out) : 0));
    }
    return statistics::simple_ordinary_least_squares(log_size.storage(), log_sum.storage()).second;
  };
  std::vector<double> partial(n);
  for (std::size_t i = 0; i < n; ++i) partial[i] = slope_without(i);
  return {slope_without(n), static_cast<double>(n - 1) * mean_of(partial).error};
}

double correlation(ConstSpan a, ConstSpan b) {
  require_size("correlation", a.size(), b);
  return a.empty() ? NAN : statistics::correlation_coefficient(a, b);
}

double excess_kurtosis(ConstSpan x) {
  return x.empty() ? NAN : statistics::excess_kurtosis(x.begin(), x.end());
}

std::vector<double> bin_shares(ConstSpan x, double reach, std::size_t bins) {
  std::vector<double> shares(bins + 2);
  const auto count = static_cast<double>(bins);
  for (const double value : x) {
    if (std::isnan(value)) throw InputError("a histogram cannot hold NaN");
    const double place = 1 + (value + reach) / (2 * reach) * count;
    shares[static_cast<std::size_t>(place > 0 ? std::min(place, count + 1) : 0)] += 1;
  }
  for (double& share : shares) share /= static_cast<double>(x.size());
  return shares;
}

double distance_from_normal(ConstSpan x) {
  constexpr double kReach = 4;
  constexpr std::size_t kBins = 128;
  const auto shares = bin_shares(x, kReach, kBins);
  double below = 0, distance = 0;
  for (std::size_t k = 0; k <= kBins; ++k) {
    const double edge = kReach * (2 * static_cast<double>(k) / kBins - 1);
    below += shares[k];
    distance = std::max(distance, std::abs(below - std::erfc(-edge / std::numbers::sqrt2) / 2));
  }
  return distance;
}

}  // namespace tapdyn

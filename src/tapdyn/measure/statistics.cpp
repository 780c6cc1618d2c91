#include "tapdyn/measure/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {
namespace {

std::vector<double> deviations_from_mean(ConstSpan x) {
  const double mean = sum(x) / static_cast<double>(x.size());
  std::vector<double> out(x.begin(), x.end());
  for (double& value : out) value -= mean;
  return out;
}

}  // namespace

Estimate mean_of(ConstSpan draws) {
  const auto n = static_cast<double>(draws.size());
  const auto deviations = deviations_from_mean(draws);
  return {sum(draws) / n, n > 1 ? std::sqrt(dot(deviations, deviations) / (n * (n - 1))) : NAN};
}

Estimate power_law_exponent(ConstSpan sizes, const std::vector<std::vector<double>>& draws) {
  std::vector<double> x;
  for (const double size : sizes) x.push_back(std::log(size));
  x = deviations_from_mean(x);
  const std::size_t n = draws.at(0).size();
  // A sum serves for the mean: their logarithms differ by a constant, which has no slope.
  const auto slope_without = [&](std::size_t left_out) {
    std::vector<double> y;
    y.reserve(draws.size());
    for (const auto& at_size : draws) {
      y.push_back(std::log(sum(at_size) - (left_out < n ? at_size.at(left_out) : 0)));
    }
    return dot(x, y) / dot(x, x);
  };
  std::vector<double> partial(n);
  for (std::size_t i = 0; i < n; ++i) partial[i] = slope_without(i);
  return {slope_without(n), static_cast<double>(n - 1) * mean_of(partial).error};
}

double correlation(ConstSpan a, ConstSpan b) {
  const auto u = deviations_from_mean(a), v = deviations_from_mean(b);
  return dot(u, v) / std::sqrt(dot(u, u) * dot(v, v));
}

double excess_kurtosis(ConstSpan x) {
  auto squares = deviations_from_mean(x);
  for (double& value : squares) value = square(value);
  return static_cast<double>(x.size()) * dot(squares, squares) / square(sum(squares)) - 3;
}

std::vector<double> bin_shares(ConstSpan x, double reach, std::size_t bins) {
  std::vector<double> shares(bins + 2);
  const auto count = static_cast<double>(bins);
  for (const double value : x) {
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

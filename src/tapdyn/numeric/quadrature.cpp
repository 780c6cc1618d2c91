#include "tapdyn/numeric/quadrature.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/numeric/span.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

constexpr double kMostNodes = 4e6;

/// A function whose features are this many standard deviations wide is worth a few nodes first.
constexpr double kNearlyPolynomial = 10;

void require_few_nodes(double reach, double step) {
  if (!(2 * reach / step <= kMostNodes)) {
    throw RunError("an integral of the theory needs over {:g} nodes: its integrand is too narrow",
                   kMostNodes);
  }
}

}  // namespace

double combined_step(std::initializer_list<double> steps) {
  double total = 0;
  for (const double step : steps) total += 1 / square(step);
  return 1 / std::sqrt(total);
}

std::vector<double> trapezoid_nodes(double reach, double step) {
  require_few_nodes(reach, step);
  const auto half = static_cast<int>(std::ceil(reach / step));
  std::vector<double> nodes(2 * half + 1);
  for (int k = -half; k <= half; ++k) nodes[k + half] = k * step;
  return nodes;
}

double gaussian_expectation(const std::function<double(double)>& f, bool even, double step,
                            const std::function<double(double)>& tolerance) {
  const auto both_sides = [&](double g) { return even ? 2 * f(g) : f(g) + f(-g); };
  if (step > kNearlyPolynomial) {  // Gauss-Hermite with three nodes, and with five
    const double middle = f(0), root = std::sqrt(10.0);
    const double three = (4 * middle + both_sides(std::sqrt(3.0))) / 6;
    const double five = (32 * middle + (7 + 2 * root) * both_sides(std::sqrt(5 - root)) +
                         (7 - 2 * root) * both_sides(std::sqrt(5 + root))) /
                        60;
    if (std::isfinite(five) && std::abs(five - three) <= tolerance(five)) return five;
  }
  step = std::min(step, 1.0);  // The Gaussian weight is a feature too.
  const auto sum_from = [&](double start, double stride) {
    double total = 0;
    for (int k = 0; start + k * stride <= kGaussianReach; ++k) {
      const double g = start + k * stride;
      total += std::exp(-g * g / 2 - kLogRootTwoPi) * both_sides(g);
    }
    return total;
  };
  require_few_nodes(kGaussianReach, step);
  double result = step * (std::exp(-kLogRootTwoPi) * f(0) + sum_from(step, step));
  for (;; step /= 2) {
    require_few_nodes(kGaussianReach, step);
    const double coarse = result;
    result = (coarse + step * sum_from(step / 2, step)) / 2;
    if (!std::isfinite(result)) throw RunError("an integral of the theory is {}", result);
    if (std::abs(result - coarse) <= tolerance(result)) return result;
  }
}

}  // namespace tapdyn

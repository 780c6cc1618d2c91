#include "tapdyn/numeric/quadrature.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/numeric/span.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

constexpr double kMostNodes = 4e6;

/// If gaussian_expectation() is asked for a spacing of nodes of more than this many standard
/// deviations, the integrand is so smooth that it is nearly a polynomial. The function then first
/// tries Gauss-Hermite rules with few nodes.
constexpr double kNearlyPolynomial = 10;

/// A Feature is a region in which the integrand varies quickly and needs closely spaced nodes. The
/// close spacing continues for this many nodes beyond each end of the region, because the
/// integrand's complex poles near the region still affect the error there.
constexpr double kFeatureSteps = 9;

/// An evenly spaced grid is always used if it needs at most this many nodes. Setting up an uneven
/// grid would then take more time than it saves.
constexpr double kFewNodes = 100;

/// A change of variable x(u) that turns evenly spaced values of u into quadrature nodes x that are
/// densest near the two points c - d and c + d. Near these points dx/du is of order w, and it grows
/// with the distance from them. For d = 0 the formula is x = c + w sinh(u).
struct Thinning {
  double c, d, w;

  [[nodiscard]] double u(double x) const {
    return (std::asinh((x - c - d) / w) + std::asinh((x - c + d) / w)) / 2;
  }
  [[nodiscard]] double x(double u) const {
    const double e = std::exp(u), sinh = (e - 1 / e) / 2, cosh = (e + 1 / e) / 2;
    return c + sinh * std::sqrt(square(w) + square(d / cosh));
  }
  /// The derivative dx/du at x.
  [[nodiscard]] double stretch(double x) const {
    return 2 /
           (1 / std::sqrt(square(x - c - d) + w * w) + 1 / std::sqrt(square(x - c + d) + w * w));
  }
};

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

std::vector<double> evenly(double first, double last, std::size_t count) {
  std::vector<double> xs(count);
  for (std::size_t i = 0; i < count; ++i) {
    xs[i] = std::lerp(first, last, static_cast<double>(i) / static_cast<double>(count - 1));
  }
  return xs;
}

std::vector<double> geometrically(double first, double last, std::size_t count) {
  std::vector<double> xs = evenly(0, 1, count);
  for (double& x : xs) x = first * std::pow(last / first, x);
  return xs;
}

std::vector<double> trapezoid_nodes(double reach, double step) {
  require_few_nodes(reach, step);
  const auto half = static_cast<int>(std::ceil(reach / step));
  std::vector<double> nodes(2 * half + 1);
  for (int k = -half; k <= half; ++k) nodes[k + half] = k * step;
  return nodes;
}

Grid trapezoid_grid(double reach, std::initializer_list<Feature> features) {
  // Returns the density of nodes that the whole integrand needs. The integrand is a product of
  // factors, and a factor alone would need the density 1/step. The product needs the square root of
  // the sum of the squares of these densities.
  const auto density = [&](const auto& stretch) {
    double total = 0;
    for (const Feature& f : features) total += std::isinf(f.step) ? 0 : square(stretch(f) / f.step);
    return std::sqrt(total);
  };
  const double per_x = density([](const Feature&) { return 1.0; });

  if (2 * reach * per_x > kFewNodes) {
    const auto extent = [](const Feature& f) { return f.reach + kFeatureSteps * f.step; };
    const Feature& narrowest = *std::ranges::min_element(features, {}, &Feature::step);
    const Thinning map{narrowest.centre + narrowest.twin / 2, narrowest.twin / 2,
                       extent(narrowest)};
    const double per_u = density([&](const Feature& f) {
      const double low = f.centre + std::min(f.twin, 0.0) - extent(f);
      const double high = f.centre + std::max(f.twin, 0.0) + extent(f);
      const bool at_narrowest = f.centre == narrowest.centre && f.twin == narrowest.twin;
      const double between = at_narrowest ? low : std::clamp(map.c, low, high);
      return std::max({map.stretch(low), map.stretch(between), map.stretch(high)});
    });
    const double first = map.u(-reach), count = std::ceil((map.u(reach) - first) * per_u);
    if (count < std::min(reach * per_x, kMostNodes)) {
      Grid grid;
      for (int k = 0; k <= count; ++k) {
        grid.x.push_back(map.x(first + k / per_u));
        grid.weight.push_back(map.stretch(grid.x.back()) / per_u);
      }
      return grid;
    }
  }
  Grid grid{trapezoid_nodes(reach, 1 / per_x), {}};
  grid.weight.assign(grid.x.size(), 1 / per_x);
  return grid;
}

double gaussian_expectation(const std::function<double(double)>& f, bool even, double step,
                            const std::function<double(double)>& tolerance, double feature_steps) {
  const auto both_sides = [&](double g) { return even ? 2 * f(g) : f(g) + f(-g); };
  if (step > kNearlyPolynomial) {
    // Try the Gauss-Hermite rules with three nodes and with five.
    const double middle = f(0), root = std::sqrt(10.0);
    const double three = (4 * middle + both_sides(std::sqrt(3.0))) / 6;
    const double five = (32 * middle + (7 + 2 * root) * both_sides(std::sqrt(5 - root)) +
                         (7 - 2 * root) * both_sides(std::sqrt(5 + root))) /
                        60;
    if (std::isfinite(five) && std::abs(five - three) <= tolerance(five)) return five;
  }
  // Limit the step to 1, so that the nodes also resolve the standard normal density.
  step = std::min(step, 1.0);

  // The normal variable g is written as g = w sinh(u/w), and the nodes are evenly spaced in u. This
  // puts fewer nodes in the tails of g. If the change of variable would save only a few nodes, the
  // nodes are evenly spaced in g instead.
  constexpr double kEvenSteps = 5;
  const double w = (feature_steps + kEvenSteps) * step;
  const bool thin_out = w < kGaussianReach / 4;
  const double reach = thin_out ? w * std::asinh(kGaussianReach / w) : kGaussianReach;
  const auto sum_from = [&](double start, double stride) {
    double total = 0;
    for (int k = 0; start + k * stride <= reach; ++k) {
      const double u = start + k * stride, g = thin_out ? w * std::sinh(u / w) : u;
      const double slope = thin_out ? std::cosh(u / w) : 1;
      total += slope * std::exp(-g * g / 2 - kLogRootTwoPi) * both_sides(g);
    }
    return total;
  };
  require_few_nodes(reach, step);
  double result = step * (std::exp(-kLogRootTwoPi) * f(0) + sum_from(step, step));
  for (;; step /= 2) {
    require_few_nodes(reach, step);
    const double coarse = result;
    result = (coarse + step * sum_from(step / 2, step)) / 2;
    if (!std::isfinite(result)) throw RunError("an integral of the theory is {}", result);
    if (std::abs(result - coarse) <= tolerance(result)) return result;
  }
}

}  // namespace tapdyn

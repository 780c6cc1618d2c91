#pragma once

#include <functional>
#include <optional>
#include <vector>

// Maximises a smooth function within bounds, by the quasi-Newton method BFGS.

namespace tapdyn {

/// The function to maximise. It has a few variables, each of order 1 (such as logarithms of
/// parameters), which lie between `low` and `high`.
struct Hill {
  using Point = std::vector<double>;
  Point low, high;

  /// The function's value at a point, or nothing where it is undefined.
  std::function<std::optional<double>(const Point&)> height;

  /// The gradient at the last point at which `height` returned a value.
  std::function<Point()> slope;
};

/// Takes BFGS steps from x until the predicted gain of the next step is below `least_gain`. Returns
/// the best point found.
Hill::Point climb(const Hill& hill, Hill::Point x, double least_gain);

}  // namespace tapdyn

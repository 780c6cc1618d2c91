#pragma once

#include <functional>
#include <optional>
#include <vector>

// Maximises a smooth function within bounds, by the quasi-Newton method BFGS.

namespace tapdyn {

/// A function to maximise, with its gradient and the bounds `low` and `high` on its variables.
/// There should be only a few variables, each of order 1, such as the logarithms of parameters.
struct Hill {
  using Point = std::vector<double>;
  Point low, high;

  /// The function's value at a point, or nothing where it is undefined.
  std::function<std::optional<double>(const Point&)> height;

  /// The gradient at the last point at which `height` returned a value.
  std::function<Point()> slope;
};

/// Maximises the function `hill` by BFGS, starting at x, and returns the best point found. The
/// search stops when the next step is predicted to increase the function by less than `least_gain`.
Hill::Point climb(const Hill& hill, Hill::Point x, double least_gain);

}  // namespace tapdyn

#include "tapdyn/own_data/fitting/climb.hpp"

#include <cmath>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {
namespace {

using Point = Hill::Point;

constexpr std::size_t kMostHeights = 80;
constexpr double kLongestStep = 2;

/// Returns the initial estimate of -H^-1 for BFGS, where H is the Hessian and `slope` is the
/// gradient. The estimate is diagonal, and is small enough that the first step changes no variable
/// by more than 1.
Matrix cautious_inverse(const Point& slope) {
  Matrix inverse = zero_matrix(slope.size(), slope.size());
  for (std::size_t i = 0; i < slope.size(); ++i) {
    inverse(i, i) = 1 / std::max(std::abs(slope[i]), 0.5);
  }
  return inverse;
}

/// Returns the quasi-Newton step from x, which is the matrix `inverse` times the gradient `slope`.
/// A variable is left unchanged if it is at a bound and the gradient would push it past that bound.
Point newton_step(const Hill& hill, const Point& x, const Point& slope, const Matrix& inverse) {
  const auto pressed = [&](std::size_t i) {
    return slope[i] > 0 ? x[i] >= hill.high[i] : x[i] <= hill.low[i];
  };
  Point step(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; j < x.size(); ++j) {
      if (!pressed(i) && !pressed(j)) step[i] += inverse(i, j) * slope[j];
    }
  }
  return step;
}

/// Applies the BFGS update to `inverse`, the estimate of -H^-1 for the Hessian H. `move` is the
/// last step, and `fall` is the gradient before that step minus the gradient after it. The update
/// is valid only if the function is concave along the step. Otherwise `inverse` is doubled.
void learn_curvature(const Point& move, const Point& fall, Matrix& inverse) {
  const double curvature = dot(move, fall);
  Point expected(move.size());
  for (std::size_t i = 0; i < move.size(); ++i) expected[i] = dot(row(inverse, i), fall);
  const double weight = 1 + dot(fall, expected) / curvature;
  for (std::size_t i = 0; i < move.size(); ++i) {
    for (std::size_t j = 0; j < move.size(); ++j) {
      const double change =
          weight * move[i] * move[j] - move[i] * expected[j] - expected[i] * move[j];
      inverse(i, j) += curvature > 0 ? change / curvature : inverse(i, j);
    }
  }
}

}  // namespace

Point climb(const Hill& hill, Point x, double least_gain) {
  std::optional<double> height = hill.height(x);
  if (!height) return x;
  Point slope = hill.slope();
  Matrix inverse = cautious_inverse(slope);
  double reach = kLongestStep;
  for (std::size_t count = 1; count < kMostHeights; ++count) {
    const Point step = newton_step(hill, x, slope, inverse);
    double longest = 0;
    for (const double part : step) longest = std::max(longest, std::abs(part));
    const double share = std::min(1.0, reach / longest);
    if (!(share * dot(step, slope) > least_gain)) break;

    Point next = x, move = x;
    for (std::size_t i = 0; i < x.size(); ++i) {
      next[i] = std::clamp(x[i] + share * step[i], hill.low[i], hill.high[i]);
      move[i] = next[i] - x[i];
    }
    const std::optional<double> reached = hill.height(next);
    if (!reached || !(*reached > *height)) {
      reach = share * longest / 3;
      continue;
    }
    Point fall = std::exchange(slope, hill.slope());
    axpy(-1, slope, fall);
    learn_curvature(move, fall, inverse);
    x = std::move(next);
    height = reached;
    reach = std::min(3 * reach, kLongestStep);
  }
  return x;
}

}  // namespace tapdyn

// The zeros of a function of one or two settings, by root-finding.
//
// For the function "AT value - 1", the zeros form the AT line. A function may be NaN where the
// theory has no limit.

#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

namespace tapdyn {

/// Returns the root of f between a and b, to about seven digits, given f_a = f(a) and f_b = f(b).
/// Returns nullopt if f_a and f_b have the same sign, or if f jumps across 0 without having a root.
std::optional<double> root_between(const std::function<double(double)>& f, double a, double b,
                                   double f_a, double f_b);

/// A function's values on a grid. The value at (xs[i], ys[j]) is values[j * xs.size() + i].
struct Plane {
  std::vector<double> xs, ys, values;
};

using PlaneFunction = std::function<double(double x, double y)>;
using PlaneLine = std::vector<std::array<double, 2>>;

/// Evaluates f on the grid, in parallel.
Plane plane_of(const PlaneFunction& f, std::vector<double> xs, std::vector<double> ys);

/// Returns the lines in the plane on which f is 0. `plane` holds the values of f on a grid. Each
/// point of a line is a root of f on an edge of that grid. A line's points are in order along the
/// line, starting from the end with the smaller x.
std::vector<PlaneLine> zero_lines(const PlaneFunction& f, const Plane& plane);

/// Returns the points of all the lines in one list, line after line. Each point is a row {x, y}.
std::vector<std::vector<double>> rows_of(const std::vector<PlaneLine>& lines);

}  // namespace tapdyn

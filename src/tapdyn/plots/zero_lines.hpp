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

/// The root of f between a and b, to about seven digits, given f_a = f(a) and f_b = f(b). Nothing
/// if f has one sign at both ends, or if f only jumps across 0.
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

/// The lines on which f is 0. Each point is a root on an edge of the grid, and a line lists its
/// points in order, from the end with the smaller x.
std::vector<PlaneLine> zero_lines(const PlaneFunction& f, const Plane& plane);

/// The points of all the lines in turn, each as a row of x and y.
std::vector<std::vector<double>> rows_of(const std::vector<PlaneLine>& lines);

}  // namespace tapdyn

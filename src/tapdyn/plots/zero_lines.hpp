#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

// Where a function of one or two settings passes through 0, by root-finding. With the AT value less
// 1 as the function, that is the AT line. A function may be NaN where the theory has no limit.

namespace tapdyn {

/// The root of f between a and b, to about seven digits, given f there. Nothing if f has one sign
/// at both ends, or if it only jumps across 0.
std::optional<double> root_between(const std::function<double(double)>& f, double a, double b,
                                   double f_a, double f_b);

/// A function's values on a grid: that at xs[i] and ys[j] is entry j xs.size() + i.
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

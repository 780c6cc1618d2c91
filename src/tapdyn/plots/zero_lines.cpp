// Implements zero_lines.hpp: the zeros of a function of one or two settings, by root-finding.

#include "tapdyn/plots/zero_lines.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <map>

#include "tapdyn/support/parallel.hpp"

namespace tapdyn {
namespace {

/// An edge between two neighbouring grid points, given as their two indices in Plane::values.
using Edge = std::pair<std::size_t, std::size_t>;

struct Crossing {
  std::array<double, 2> place;
  /// The edges that hold the adjacent points on the same line of zeros. There are at most two.
  std::vector<Edge> neighbours = {};
};
using Crossings = std::map<Edge, Crossing>;

Crossings roots_on_edges(const PlaneFunction& f, const Plane& plane) {
  const std::size_t width = plane.xs.size(), size = plane.values.size();
  std::vector<Edge> edges;
  for (std::size_t k = 0; k < size; ++k) {
    if ((k + 1) % width > 0) edges.emplace_back(k, k + 1);
    if (k + width < size) edges.emplace_back(k, k + width);
  }
  std::erase_if(edges, [&](const Edge& edge) {
    return (plane.values[edge.first] < 0) == (plane.values[edge.second] < 0);
  });

  std::vector<std::optional<std::array<double, 2>>> roots(edges.size());
  parallel_for(edges.size(), [&](std::size_t i) {
    const auto [from, to] = edges[i];
    const auto place = [&, from = from, to = to](double share) {
      return std::array{std::lerp(plane.xs[from % width], plane.xs[to % width], share),
                        std::lerp(plane.ys[from / width], plane.ys[to / width], share)};
    };
    const auto along = [&](double share) { return std::apply(f, place(share)); };
    if (const auto share = root_between(along, 0, 1, plane.values[from], plane.values[to])) {
      roots[i] = place(*share);
    }
  });
  Crossings crossings;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (const auto& root = roots[i]) crossings[edges[i]] = {*root};
  }
  return crossings;
}

/// Links the crossings on the edges of each grid cell in pairs, since a line of zeros that enters a
/// cell by one edge leaves it by another (the method of marching squares).
void join_within_cells(Crossings& crossings, std::size_t width, std::size_t size) {
  for (std::size_t k = 0; k + width < size; ++k) {
    if ((k + 1) % width == 0) continue;
    std::vector<Edge> edges{
        {k, k + 1}, {k + 1, k + 1 + width}, {k + width, k + width + 1}, {k, k + width}};
    std::erase_if(edges, [&](const Edge& edge) { return !crossings.contains(edge); });
    for (std::size_t i = 0; i + 1 < edges.size(); i += 2) {
      crossings[edges[i]].neighbours.push_back(edges[i + 1]);
      crossings[edges[i + 1]].neighbours.push_back(edges[i]);
    }
  }
}

/// Returns the line of zeros that starts at the edge `start`, by following the links between
/// neighbouring crossings. Removes the line's points from `crossings`.
PlaneLine take_line(Crossings& crossings, Edge start) {
  PlaneLine line;
  for (auto at = crossings.find(start); at != crossings.end();) {
    const Crossing here = crossings.extract(at).mapped();
    line.push_back(here.place);
    at = crossings.end();
    for (const Edge& next : here.neighbours) {
      if (crossings.contains(next)) at = crossings.find(next);
    }
  }
  if (line.front()[0] > line.back()[0]) std::ranges::reverse(line);
  return line;
}

}  // namespace

std::optional<double> root_between(const std::function<double(double)>& f, double a, double b,
                                   double f_a, double f_b) {
  constexpr double kShareOfInterval = 1e-7;
  // A root is accepted only if |f| there is at most kJump * |f_b - f_a|. A continuous f is far
  // smaller than that at its root, so a larger value means that f jumps across 0.
  constexpr double kJump = 1e-3;
  if (std::isnan(f_a) || std::isnan(f_b) || (f_a < 0) == (f_b < 0)) return std::nullopt;
  // A NaN from f is replaced by 0, which ends the search. The test in the final return statement
  // evaluates f again, and so rejects that false root.
  const auto or_zero = [&](double x) {
    const double value = f(x);
    return std::isnan(value) ? 0 : value;
  };
  const auto is_narrow = [&](double low, double high) {
    return high - low <= kShareOfInterval * (b - a);
  };
  std::uintmax_t most_evaluations = 60;
  const auto [low, high] =
      boost::math::tools::toms748_solve(or_zero, a, b, f_a, f_b, is_narrow, most_evaluations);
  const double root = (low + high) / 2;
  return std::abs(f(root)) <= kJump * std::abs(f_b - f_a) ? std::optional(root) : std::nullopt;
}

Plane plane_of(const PlaneFunction& f, std::vector<double> xs, std::vector<double> ys) {
  std::vector<double> values(xs.size() * ys.size());
  parallel_for(values.size(),
               [&](std::size_t k) { values[k] = f(xs[k % xs.size()], ys[k / xs.size()]); });
  return {std::move(xs), std::move(ys), std::move(values)};
}

std::vector<PlaneLine> zero_lines(const PlaneFunction& f, const Plane& plane) {
  Crossings crossings = roots_on_edges(f, plane);
  join_within_cells(crossings, plane.xs.size(), plane.values.size());
  std::vector<PlaneLine> lines;
  while (!crossings.empty()) {
    // Start at an end of a line, that is, at a crossing with the fewest neighbours. If only closed
    // lines remain, any crossing will do as the start.
    const auto end = std::ranges::min_element(
        crossings, {}, [](const auto& entry) { return entry.second.neighbours.size(); });
    lines.push_back(take_line(crossings, end->first));
  }
  return lines;
}

std::vector<std::vector<double>> rows_of(const std::vector<PlaneLine>& lines) {
  std::vector<std::vector<double>> rows;
  for (const PlaneLine& line : lines) {
    for (const auto& [x, y] : line) rows.push_back({x, y});
  }
  return rows;
}

}  // namespace tapdyn

// Writes the data for figures/outlook_winners.gp. For each alpha and noise variance, that figure
// shows which algorithm needs the fewest steps to reach a good answer.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tapdyn/plots/point_theory.hpp"
#include "tapdyn/plots/sheet.hpp"

namespace tapdyn {
namespace {

/// An algorithm's answer counts as good if its squared error is within this factor of the smallest
/// error among the algorithms. Two algorithms tie if their steps differ by less than this factor.
constexpr double kClose = 1.1;

struct Ranking {
  /// The winning algorithm's position in the list of algorithms, counted from 1, or 0 for a tie.
  std::size_t winner;
  /// The number of steps of the second-fastest algorithm, divided by that of the fastest. Only
  /// algorithms with a good answer (see kClose) count. This is NaN if there is only one of them.
  double lead;
  /// The squared error of the first algorithm in the list (the fixed-matrix algorithm), divided by
  /// the smallest squared error of any algorithm.
  double first_error;
};

/// Finds which of the algorithms named in `entrants` wins at one point. `prefix` selects the runs
/// by their stopping tolerance: "race" means 1e-10, and "loose" means 1e-3.
Ranking ranking_of(const Point& point, const std::string& prefix,
                   const std::vector<std::string>& entrants) {
  const auto mean = [&](std::size_t i, const char* of) -> double {
    const std::string reading = fmt::format("{}.{}.{}", prefix, entrants[i], of);
    return point.has(reading) ? point.mean(reading).value : INFINITY;
  };
  double least = INFINITY;
  for (std::size_t i = 0; i < entrants.size(); ++i) least = std::min(least, mean(i, "error2"));
  std::vector<std::pair<double, std::size_t>> good;
  for (std::size_t i = 0; i < entrants.size(); ++i) {
    if (mean(i, "error2") <= kClose * least) good.emplace_back(mean(i, "steps"), i + 1);
  }
  std::ranges::sort(good);
  const double lead = good.size() > 1 ? good[1].first / good[0].first : NAN;
  return {lead < kClose ? 0 : good.at(0).second, lead, mean(0, "error2") / least};
}

/// Adds rows to the sheet's table that show the effect of Anderson's extrapolation, in the runs
/// with the stopping tolerance 1e-10. `cells` are the points in one panel of the figure. Each row
/// gives the largest value of one quantity over those points.
void tabulate_extrapolation(const std::string& panel, const Points& cells, Sheet& sheet) {
  double distance = 0, extra = -INFINITY, ratio = 0, gain = -INFINITY;
  for (const Point& point : cells) {
    const auto steps = [&](const char* name) {
      return point.mean(fmt::format("race.{}.steps", name)).value;
    };
    distance = std::max(distance, std::ranges::max(point.draws("race.extrapolated.vamp.distance")));
    extra = std::max(extra, steps("extrapolated.vamp") - steps("vamp"));
    ratio = std::max(ratio, steps("extrapolated.vamp") / steps("fixed"));
    const std::optional<Limit> limit = find_limit(PointTheory(point).fixed());
    if (limit && limit->rates.mu_rho >= limit->rates.mu_order) {
      gain = std::max(gain, steps("fixed") - steps("extrapolated.fixed"));
    }
  }
  const auto add = [&](const char* quantity, double value) {
    sheet.compare(quantity, panel, NAN, {value, NAN});
  };
  add("extrapolated vamp: distance from vamp", distance);
  add("extrapolated vamp: steps less vamp's", extra);
  add("extrapolated vamp: steps over fixed's", ratio);
  add("fixed at the rate mu_rho: steps gained", gain);
}

}  // namespace

/// Writes a block with N, the number of seeds and kClose. Then writes one block for each
/// combination of likelihood, teacher's scale and stopping tolerance.
void winners_sheet(const Points& points, Sheet& sheet) {
  sheet.block("N, seeds, the factor that is close",
              {{static_cast<double>(points.at(0).samples),
                static_cast<double>(points[0].seeds.size()), kClose}});
  // Group the points into the figure's panels. std::map sorts the panels by name, and
  // figures/outlook_winners.gp expects the data blocks in that order.
  std::map<std::string, Points> panels;
  for (const Point& point : points) {
    panels[fmt::format("{}, scale {}", point.likelihood, point.truth().scale)].push_back(point);
  }
  for (const auto& [model, cells] : panels) {
    // Results that release 1.1 stored have no runs with Anderson's extrapolation. For those
    // results, plain VAMP takes the place of extrapolated VAMP.
    const bool extrapolated = cells.at(0).has("race.extrapolated.vamp.steps");
    for (const std::string prefix : {"loose", "race"}) {
      std::vector<Sheet::Row> rows;
      for (const Point& point : cells) {
        const auto [winner, lead, error] = ranking_of(
            point, prefix, {"fixed", extrapolated ? "extrapolated.vamp" : "vamp", "pinned"});
        rows.push_back(
            {point.alpha, point.noise_variance, static_cast<double>(winner), lead, error});
      }
      const std::string panel = model + (prefix == "loose" ? ", loose" : ", tight");
      sheet.block(
          panel + ": alpha, noise, winner (0 tie, 1 fixed, 2 vamp, 3 pinned), lead, fixed's error",
          rows);
    }
    if (extrapolated) tabulate_extrapolation(model, cells, sheet);
  }
}

}  // namespace tapdyn

// Writes the data for the phase diagram in docs/outlook.md. The diagram shows the AT line, where
// the fixed point turns unstable, in the plane of alpha and the teacher's flip probability. It also
// shows Delta at settings on the stable and on the unstable side of the AT line.

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "tapdyn/plots/point_theory.hpp"
#include "tapdyn/plots/sheet.hpp"
#include "tapdyn/plots/zero_lines.hpp"
#include "tapdyn/sweep/probes/outlook.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn {
namespace {

// The kPlane constants bound the ranges of alpha and of the flip probability in the phase diagram.
// The panels that show Delta use only the points with alpha = kCutAlpha, which are called the
// "cut".
constexpr double kPlaneLeastAlpha = 1.6, kPlaneMostAlpha = 20, kPlaneMostFlip = 0.45, kCutAlpha = 4;

Limit limit_with(const Point& model, double alpha, double flip) {
  return settled_limit(PointTheory(model, alpha, flip).fixed());
}

/// Returns the function that maps (alpha, the teacher's flip probability) to the AT value minus 1.
/// That function is 0 on the AT line.
PlaneFunction at_excess(const Point& model) {
  return
      [&model](double alpha, double flip) { return limit_with(model, alpha, flip).rates.at - 1; };
}

std::vector<Sheet::Row> at_line(const Point& model) {
  constexpr std::size_t kGridLines = 10;
  const PlaneFunction excess = at_excess(model);
  const Plane plane = plane_of(excess, geometrically(kPlaneLeastAlpha, kPlaneMostAlpha, kGridLines),
                               evenly(0, kPlaneMostFlip, kGridLines));
  return rows_of(zero_lines(excess, plane));
}

/// Returns the teacher's flip probability at which the AT value is 1 for this alpha, or NaN if none
/// is found in the diagram's range.
double flips_at_the_at_line(const Point& model, double alpha) {
  const auto excess = [&](double flip) { return at_excess(model)(alpha, flip); };
  return root_between(excess, 0, kPlaneMostFlip, excess(0), excess(kPlaneMostFlip)).value_or(NAN);
}

/// Measures where the AT line lies at one alpha. Returns the flip probability at which a
/// perturbation's growth factor per step first passes 1. This probability is interpolated for each
/// seed, and then averaged over seeds. `column` holds the points with that alpha, in order of
/// rising flip probability.
Estimate measured_crossing(const Points& column) {
  std::vector<double> crossings;
  for (std::size_t seed = 0; seed < column.at(0).seeds.size(); ++seed) {
    const auto growth = [&](std::size_t i) { return column[i].draws("perturbation").at(seed); };
    std::size_t i = 0;
    while (i < column.size() && growth(i) < 1) ++i;
    if (i == 0 || i == column.size()) return {NAN, NAN};
    crossings.push_back(std::lerp(column[i - 1].truth().flip, column[i].truth().flip,
                                  (1 - growth(i - 1)) / (growth(i) - growth(i - 1))));
  }
  return mean_of(crossings);
}

/// Writes a data block of Delta against time, with the prediction and the geometric mean over
/// seeds. The mean is geometric because the seeds converge at different rates. After many decades,
/// an arithmetic mean would be dominated by the slowest seed.
void descent_block(const Point& point, Sheet& sheet) {
  const Prediction theory = predict(PointTheory(point).fixed(), kDescentSteps / 2);
  std::vector<Sheet::Row> rows;
  for (std::size_t t = 1; t < theory.delta.size(); ++t) {
    std::vector<double> logs = point.draws("descent", t - 1);
    for (double& value : logs) value = std::log(value);
    const auto [mean, error] = mean_of(logs);
    rows.push_back({static_cast<double>(t), theory.delta[t], std::exp(mean), std::exp(mean - error),
                    std::exp(mean + error), point.truth().flip});
  }
  sheet.block("t, Delta's theory, its geometric mean, that less and plus its error, flips", rows);
}

void cut_blocks(const Points& cut, Sheet& sheet) {
  sheet.curve("flips, plateau", evenly(0, kPlaneMostFlip, 91), [&](double flip) {
    return Sheet::Row{flip, limit_with(cut.at(0), kCutAlpha, flip).plateau};
  });
  std::vector<Sheet::Row> levels;
  for (const Point& point : cut) {
    const double flip = point.truth().flip, plateau = limit_with(point, kCutAlpha, flip).plateau;
    const Estimate level = point.mean("descent.level");
    if (plateau > 0) {
      sheet.compare("plateau", fmt::format("alpha {:g}, flips {:g}", kCutAlpha, flip), plateau,
                    level);
    }
    levels.push_back({flip, level.value, level.error});
  }
  sheet.block("flips, Delta's late level, its error", levels);
  for (const Point& point : cut) descent_block(point, sheet);
}

}  // namespace

/// Writes these blocks, in order:
/// - the settings;
/// - the predicted AT line;
/// - the measured growth factor of a perturbation at each point;
/// - the measured AT line, on which that factor is 1;
/// - at alpha = kCutAlpha: the predicted plateau, the measured late level of Delta, and then Delta
///   against time for each point.
void phases_sheet(const Points& points, Sheet& sheet) {
  const Point& model = points.at(0);
  sheet.block("N, seeds, the student's flips, alpha of the cut, least and most alpha, most flips",
              {{static_cast<double>(model.samples), static_cast<double>(model.seeds.size()),
                model.flip, kCutAlpha, kPlaneLeastAlpha, kPlaneMostAlpha, kPlaneMostFlip}});
  sheet.block("the AT line: alpha, flips", at_line(model));

  std::map<double, Points> columns;
  std::vector<Sheet::Row> grid, line;
  for (const Point& point : points) {
    columns[point.alpha].push_back(point);
    const Estimate growth = point.mean("perturbation");
    grid.push_back({point.alpha, point.truth().flip, growth.value, growth.error});
  }
  sheet.block("alpha, flips, growth factor, its error", grid);
  for (const auto& [alpha, column] : columns) {
    const Estimate measured = measured_crossing(column);
    const double predicted = flips_at_the_at_line(model, alpha);
    if (!std::isnan(predicted) || !std::isnan(measured.value)) {
      sheet.compare("flips at the AT line", fmt::format("alpha {:.3g}", alpha), predicted,
                    measured);
    }
    line.push_back({alpha, measured.value, measured.error});
  }
  sheet.block("alpha, flips at which the growth factor is 1, their error", line);
  cut_blocks(columns[kCutAlpha], sheet);
}

}  // namespace tapdyn

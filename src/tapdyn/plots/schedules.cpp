// Writes the data for the figure that shows how the rate of the fixed-matrix algorithm depends on
// the damping and on the update share.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/plots/point_theory.hpp"
#include "tapdyn/plots/sheet.hpp"
#include "tapdyn/sweep/probes/outlook.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn {
namespace {

/// Writes two data blocks: the predicted rates, and the measured rates. The rates are given against
/// the damping if `damped` is true, and against the update share otherwise. In this function, a
/// "pace" is 1 - damping in the first case, and the update share in the second.
void pace_blocks(const Point& point, bool damped, Sheet& sheet) {
  const PointTheory theory(point);
  const std::string kind = damped ? "damped" : "sequential";
  const std::string option = damped ? "damping" : "update share";
  const auto value = [&](double pace) { return damped ? 1 - pace : pace; };
  const auto schedule = [&](double pace) {
    return damped ? Schedule{.damping = 1 - pace} : Schedule{.update_share = pace};
  };
  // The ratio Delta(t)/Delta(t - 1) approaches the late rate only slowly. So the prediction is a
  // rate fitted to the theory's Delta, in the same way as a rate is fitted to a run's Delta.
  const auto predicted = [&](double pace) {
    const Prediction p = predict(theory.fixed(), kScheduleSteps, schedule(pace));
    const auto fit = fit_rate(p.delta);
    if (!fit || !p.limit) return Sheet::Row{value(pace), NAN, NAN, NAN};
    return Sheet::Row{value(pace), fit->rate, p.limit->rate.value_or(NAN), p.limit->rates.mu_rho};
  };
  // The theory's curve is computed at these paces (values of 1 - damping, or of the update share)
  // as well as at the measured ones. Extra values are needed near 1, where the curve bends sharply.
  Sheet::Row paces{0.1, 0.3, 0.7, 0.95, 0.98};
  paces.insert(paces.end(), kPaces.begin(), kPaces.end());
  std::ranges::sort(paces);
  const auto curve = sheet.curve(
      fmt::format("{}: {}, rate in the window, late rate, mu_rho", point.model(), option), paces,
      predicted);
  std::vector<Sheet::Row> rows;
  for (std::size_t i = 0; i < kPaces.size(); ++i) {
    const Estimate rate = mean_of_all(point, fmt::format("{}.{}", kind, i));
    const char* teacher = point.teacher ? "mismatched" : "matched";
    sheet.compare(kind + " rate", fmt::format("{}, {} {:.3g}", teacher, option, value(kPaces[i])),
                  curve.at(std::ranges::find(paces, kPaces[i]) - paces.begin())[1], rate);
    rows.push_back({value(kPaces[i]), rate.value, rate.error});
  }
  sheet.block(option + ", rate, its error", rows);
}

}  // namespace

/// Writes a data block with the settings, and then four blocks for each point. The first two hold
/// the predicted and the measured rates against the damping. The last two hold the predicted and
/// the measured rates against the update share.
void schedules_sheet(const Points& points, Sheet& sheet) {
  const Point& model = points.at(0);
  sheet.block("N, seeds, alpha, first and last time of the window",
              {{static_cast<double>(model.samples), static_cast<double>(model.seeds.size()),
                model.alpha, kFitStart, kScheduleSteps}});
  for (const Point& point : points) {
    for (const bool damped : {true, false}) pace_blocks(point, damped, sheet);
  }
}

}  // namespace tapdyn

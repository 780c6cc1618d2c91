// The data of the figure of the perceptron's learning curve: its error on new inputs, against
// alpha.

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/plots/point_theory.hpp"
#include "tapdyn/plots/sheet.hpp"

namespace tapdyn {

/// Writes three blocks: the numbers of features and of seeds, the predicted error against alpha,
/// and the measured errors.
void learning_sheet(const Points& points, Sheet& sheet) {
  constexpr double kLeastAlpha = 0.25, kMostAlpha = 200;
  const Point& model = points.at(0);
  const auto error = [&](double alpha) {
    return settled_limit(PointTheory(model, alpha, model.truth().flip).fixed()).new_error(alpha);
  };
  sheet.block("features, seeds", {{static_cast<double>(model.samples) / model.alpha,
                                   static_cast<double>(model.seeds.size())}});
  sheet.curve("alpha, error", geometrically(kLeastAlpha, kMostAlpha, 40), [&](double alpha) {
    return Sheet::Row{alpha, error(alpha)};
  });
  std::vector<Sheet::Row> rows;
  for (const Point& point : points) {
    const auto [mean, standard_error] = point.mean("new_error");
    const double alpha = point.alpha;
    sheet.compare("alpha times error", fmt::format("alpha {:.3g}", alpha), alpha * error(alpha),
                  {alpha * mean, alpha * standard_error});
    if (const Estimate share = point.mean("converged"); share.value < 1) {
      sheet.compare("share that converged", fmt::format("alpha {:.3g}", alpha), NAN, share);
    }
    rows.push_back({alpha, mean, standard_error});
  }
  sheet.block("alpha, error, its standard error", rows);
  sheet.compare("alpha times error", fmt::format("alpha {:g}", kMostAlpha),
                kMostAlpha * error(kMostAlpha), {NAN, NAN});
}

}  // namespace tapdyn

#include "tapdyn/claims/outlook/sheet.hpp"

#include <cmath>

#include "tapdyn/claims/plot_block.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {

void Sheet::block(const std::string& heading, const std::vector<Row>& rows) {
  text_ += plot_block(heading, rows.size(), [&](std::size_t i) { return rows[i]; });
}

std::vector<Sheet::Row> Sheet::curve(const std::string& heading, const Row& xs,
                                     const std::function<Row(double)>& row) {
  std::vector<Row> rows(xs.size());
  parallel_for(xs.size(), [&](std::size_t i) { rows[i] = row(xs[i]); });
  block(heading, rows);
  return rows;
}

void Sheet::compare(const std::string& quantity, const std::string& setting, double theory,
                    Estimate measured) {
  const auto cell = [](double value, const char* format) {
    return Cell(std::isfinite(value) ? std::optional(value) : std::nullopt, format);
  };
  table_.rows.push_back({figure_, quantity, setting, cell(theory, "{:.4g}"),
                         cell(measured.value, "{:.4g}"), cell(measured.error, "{:.2g}")});
}

Sheet::Row evenly(double first, double last, std::size_t count) {
  Sheet::Row xs(count);
  for (std::size_t i = 0; i < count; ++i) {
    xs[i] = std::lerp(first, last, static_cast<double>(i) / static_cast<double>(count - 1));
  }
  return xs;
}

Sheet::Row geometrically(double first, double last, std::size_t count) {
  Sheet::Row xs = evenly(0, 1, count);
  for (double& x : xs) x = first * std::pow(last / first, x);
  return xs;
}

Estimate mean_of_all(const Point& point, const std::string& reading) {
  const std::vector<double> draws = point.draws(reading);
  return draws.size() == point.seeds.size() ? mean_of(draws) : Estimate{NAN, NAN};
}

}  // namespace tapdyn

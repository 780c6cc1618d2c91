// Implements sheet.hpp: the data file of one figure, in blocks that gnuplot reads.

#include "tapdyn/plots/sheet.hpp"

#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {

void Sheet::block(const std::string& heading, const std::vector<Row>& rows) {
  block(heading, rows.size(), [&](std::size_t i) { return rows[i]; });
}

void Sheet::block(const std::string& heading, std::size_t count,
                  const std::function<Row(std::size_t)>& row) {
  text_ += "# " + heading + "\n";
  for (std::size_t i = 0; i < count; ++i) text_ += fmt::format("{}\n", fmt::join(row(i), " "));
  text_ += "\n\n";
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
  if (table_ == nullptr) return;
  table_->rows.push_back({figure_, quantity, setting, Cell::if_finite(theory, "{:.4g}"),
                          Cell::if_finite(measured.value, "{:.4g}"),
                          Cell::if_finite(measured.error, "{:.2g}")});
}

}  // namespace tapdyn

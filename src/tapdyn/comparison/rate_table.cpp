// Implements rate_table.hpp: the table of predicted and measured rates.

#include "tapdyn/comparison/rate_table.hpp"

#include <algorithm>

#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/comparison/few_columns.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

bool is_early(const Json& comparison) { return comparison.value("early_only", false); }

/// Returns the table cell that shows `rate`. If the run's fit covered only early steps, the number
/// is not the late rate, so the cell labels it "early ratio".
Cell rate_cell(const Json& comparison, std::optional<double> rate) {
  return {rate, is_early(comparison) ? "early ratio {:#.4g}" : "{:#.4g}"};
}

/// Returns the table cell that shows the rate or plateau predicted for a run. Returns nothing if
/// the prediction is simply the late rate mu_rho, which has a column of its own.
std::optional<Cell> other_prediction(const Json& comparison) {
  const auto number = [&](const char* key) {
    return optional_number(comparison.value(key, Json()));
  };
  if (const auto plateau = number("plateau_predicted")) {
    return Cell(fmt::format("plateau {:#.3g}", *plateau));
  }
  const auto rate = number("mu_predicted");
  if (!rate || (rate == number("mu_rho") && !is_early(comparison))) return std::nullopt;
  return rate_cell(comparison, rate);
}

/// Inserts `column` into the table, with one of `cells` in each row, unless all cells are empty.
/// The new column goes before the column named `key`, or last if no column has that name.
void add_if_any(Table& table, const char* key, Column column,
                const std::vector<std::optional<Cell>>& cells) {
  if (std::ranges::none_of(cells, [](const auto& cell) { return cell.has_value(); })) return;
  const auto at = std::ranges::find(table.columns, key, &Column::key) - table.columns.begin();
  table.columns.insert(table.columns.begin() + at, std::move(column));
  for (std::size_t k = 0; k < cells.size(); ++k) {
    table.rows[k].insert(table.rows[k].begin() + at, cells[k].value_or(Cell(std::nullopt, "{}")));
  }
}

}  // namespace

Table rate_table(const std::vector<std::string>& runs, RecordWriter& out,
                 std::string_view algorithm) {
  Table table{{{"ensemble", "ensemble"},
               {"samples", "N", "$N$"},
               {"features", "K", "$K$"},
               {"mu_rho", "mu_rho", "$\\mu_\\rho$"},
               {"mu_order", "mu_order", "$\\mu_{\\mathrm{order}}$"},
               {"mu_measured", "measured"},
               {"relative_error_percent", "error"},
               {"fit_window", "fit window"},
               {"at", "AT"},
               {"min_db", "worst dB"},
               {"verdict", "verdict"}}};
  std::vector<std::optional<Cell>> predictions, means, notes;
  for (const std::string& path : runs) {
    const RunDirectory run(path);
    const Record comparison = run.comparison(algorithm);
    out.add_input(comparison);
    const auto number = [&](const char* key) {
      return optional_number(comparison.json().value(key, Json()));
    };
    const Json& window = comparison.json().at("fit_window");
    const EnsembleSpec& spec = run.spec().ensemble;
    const auto plateau = number("plateau_measured");
    predictions.push_back(other_prediction(comparison.json()));
    means.emplace_back();
    if (const auto times = number("wrong_mean")) {
      means.back() = Cell(fmt::format("wrong: {:.1f} x TAP's error", *times));
    }
    const std::string verdict = comparison.json().at("verdict");
    std::vector<std::string> remarks;
    if (is_early(comparison.json())) remarks.emplace_back("early steps only");
    if (blames_few_columns(verdict, spec.name, spec.samples, spec.alpha()))
      remarks.emplace_back(kFewColumnsNote);
    notes.emplace_back();
    if (!remarks.empty()) notes.back() = fmt::format("{}", fmt::join(remarks, "; "));
    auto percent = number("relative_error");
    if (percent) *percent *= 100;
    table.rows.push_back({spec.name,
                          {spec.samples, "{:.0f}"},
                          {spec.features, "{:.0f}"},
                          {number("mu_rho"), "{:#.4g}"},
                          {number("mu_order"), "{:#.3g}"},
                          plateau ? Cell(fmt::format("plateau {:#.3g}", *plateau))
                                  : rate_cell(comparison.json(), number("mu_measured")),
                          {percent, "{:+.1f}%"},
                          window.is_null()
                              ? "too short"
                              : fmt::format("t = {}..{}", window[0].dump(), window[1].dump()),
                          {number("at"), "{:.4f}"},
                          {number("min_db"), "{:.1f}"},
                          verdict});
  }
  add_if_any(table, "mu_measured", {"predicted", "predicted"}, predictions);
  add_if_any(table, "", {"mean", "mean"}, means);
  add_if_any(table, "", {"note", "note"}, notes);
  return table;
}

}  // namespace tapdyn

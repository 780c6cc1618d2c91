#include "tapdyn/comparison/rate_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tapdyn/comparison/comparison.hpp"

namespace tapdyn {
namespace {

/// What a run is held to where that is neither mu_rho nor mu_order, and else nothing.
std::optional<Cell> other_prediction(const Json& comparison) {
  const auto number = [&](const char* key) {
    return optional_number(comparison.value(key, Json()));
  };
  if (const auto plateau = number("plateau_predicted")) {
    return Cell(fmt::format("plateau {:#.3g}", *plateau));
  }
  const auto rate = number("mu_predicted");
  if (!rate || rate == number("mu_rho") || rate == number("mu_order")) return std::nullopt;
  return Cell(rate, "{:#.4g}");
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
  std::vector<std::optional<Cell>> predictions;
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
    auto percent = number("relative_error");
    if (percent) *percent *= 100;
    table.rows.push_back({spec.name,
                          {spec.samples, "{:.0f}"},
                          {spec.features, "{:.0f}"},
                          {number("mu_rho"), "{:#.4g}"},
                          {number("mu_order"), "{:#.3g}"},
                          plateau ? Cell(fmt::format("plateau {:#.3g}", *plateau))
                                  : Cell(number("mu_measured"), "{:#.4g}"),
                          {percent, "{:+.1f}%"},
                          window.is_null()
                              ? "too short"
                              : fmt::format("t = {}..{}", window[0].dump(), window[1].dump()),
                          {number("at"), "{:.4f}"},
                          {number("min_db"), "{:.1f}"},
                          comparison.json().at("verdict").get<std::string>()});
  }
  if (std::ranges::any_of(predictions, [](const auto& cell) { return cell.has_value(); })) {
    const auto at = std::ranges::find(table.columns, "mu_measured", &Column::key);
    for (std::size_t k = 0; k < runs.size(); ++k) {
      table.rows[k].insert(table.rows[k].begin() + (at - table.columns.begin()),
                           predictions[k].value_or(Cell(std::nullopt, "{}")));
    }
    table.columns.insert(at, {"predicted", "predicted"});
  }
  return table;
}

}  // namespace tapdyn

#include "tapdyn/comparison/rate_table.hpp"

#include <fmt/format.h>

#include "tapdyn/comparison/comparison.hpp"

namespace tapdyn {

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
  return table;
}

}  // namespace tapdyn

// Implements curve_data.hpp: the numbers of make theory and make sweep as a data file for gnuplot.

#include "tapdyn/plots/curve_data.hpp"

#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/plots/theory_rows.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {

std::string curve_data(const Curves& curves) {
  const CurveAxis& axis = curves.axes[0];
  const SharedSettings settings = curves.settings();
  const auto or_missing = [](double value) { return std::isnan(value) ? -1 : value; };
  // `measured` starts with a dummy row, because gnuplot would skip an empty block.
  std::string titles, theory, measured = "-1 1 -1 0 -1 0\n";
  for (std::size_t i = 0; i < curves.all.size(); ++i) {
    const Curve& curve = curves.all[i];
    titles += fmt::format("\"{}\"\n",
                          describe_settings(settings.own_part_of(curve.settings), Markup::kPlain));
    for (const Json& row : curve.rows) {
      const std::string note = row.at("note");
      theory += fmt::format("{} {}", i, row.at(axis.name).get<double>());
      for (const char* key : {"mse", "rate", "mu_rho", "mu_order", "at", "new_error"})
        theory += fmt::format(" {:.6g}", optional_number(row.at(key)).value_or(-1));
      theory +=
          fmt::format(" {:d} {:d}\n", note.starts_with(kElsewhere), note.ends_with(kUnstable));
    }
    for (const Result& point : curve.measured) {
      measured += fmt::format("{} {}", i, point.settings.at(axis.name).get<double>());
      for (const Value& value : {point[Quantity::kSquaredError], point[Quantity::kLateRate]}) {
        measured +=
            fmt::format(" {} {}", or_missing(value.measured), or_missing(value.standard_error));
      }
      measured += '\n';
    }
  }
  return fmt::format("\"{}\" \"{}\" {:d}\n\n\n{}\n\n{}\n\n{}", axis.name,
                     describe_settings(settings.shared, Markup::kPlain), axis.logarithmic, titles,
                     theory, measured);
}

}  // namespace tapdyn

// Writes the gnuplot script of a colour map that shows the late rate over two settings. The AT line
// is drawn on the map.

#include "tapdyn/plots/figure_scripts.hpp"
#include "tapdyn/plots/script.hpp"
#include "tapdyn/plots/theory_rows.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

/// Returns the quantity that the map's colours show. This is the late rate if any cell has one, and
/// mu_rho otherwise. For example, no cell has a late rate if damping is combined with an update
/// share.
Quantity mapped_quantity(const Curves& maps) {
  const auto has_rates = [&](const Curve& map) {
    return any_has(maps.results_of(map), Quantity::kLateRate, &Value::predicted);
  };
  return std::ranges::any_of(maps.all, has_rates) ? Quantity::kLateRate : Quantity::kMuRho;
}

/// Returns the two borders of the map's cell around value i of the axis. A border lies halfway to
/// the neighbouring value, or at value i itself if there is no neighbour. The upper border overlaps
/// the next cell a little, or a viewer would show a thin line between the cells.
std::pair<double, double> cell_around(const CurveAxis& axis, std::size_t i) {
  const auto towards = [&](std::size_t j, double share) {
    const double here = axis.values[i], there = axis.values[j < axis.values.size() ? j : i];
    return axis.logarithmic ? here * std::pow(there / here, share) : std::lerp(here, there, share);
  };
  return {towards(i - 1, 0.5), towards(i + 1, 0.55)};
}

DataRows cells_of(const Curves& maps, const Curve& map, Quantity quantity) {
  const CurveAxis &x = maps.axes[0], &y = maps.axes[1];
  const Results results = maps.results_of(map);
  DataRows cells;
  for (std::size_t k = 0; k < results.size(); ++k) {
    const std::size_t i = k % x.values.size(), j = k / x.values.size();
    const double rate = results[k][quantity].predicted;
    const auto [left, right] = cell_around(x, i);
    const auto [foot, top] = cell_around(y, j);
    if (!std::isnan(rate))
      cells.push_back({x.values[i], y.values[j], left, right, foot, top, rate});
  }
  return cells;
}

ScriptAxis colour_axis(const std::vector<DataRows>& maps, double inches) {
  constexpr double kWideSpan = 50, kWidestSpan = 1e4;
  double least = INFINITY, most = 0;
  for (const DataRows& cells : maps) {
    for (const std::vector<double>& cell : cells) {
      least = std::min(least, cell.back());
      most = std::max(most, cell.back());
    }
  }
  if (least > 0 && most > kWideSpan * least)
    return {"cb", std::max(least, most / kWidestSpan), most, inches, true};
  return {"cb", 0, most > 0 ? most : 1, inches};
}

}  // namespace

std::string map_script(const Curves& maps, const std::string& name) {
  const Quantity quantity = mapped_quantity(maps);
  const SharedSettings settings = maps.settings();
  const CurveAxis &x = maps.axes[0], &y = maps.axes[1];
  std::vector<DataRows> cells;
  std::vector<std::string> notes;
  for (const Curve& map : maps.all) cells.push_back(cells_of(maps, map, quantity));
  if (!maps.at_table().rows.empty()) {
    notes = {"The line is the AT line.", "Beyond it the algorithm never comes to rest."};
  }
  if (std::ranges::min(cells, {}, &DataRows::size).size() < x.values.size() * y.values.size()) {
    notes.emplace_back("Blank: the theory has no limit.");
  }

  std::size_t elsewhere = 0;
  for (const Curve& map : maps.all) {
    for (const Result& result : maps.results_of(map))
      elsewhere += result.note.starts_with(kElsewhere) ? 1 : 0;
  }
  if (elsewhere > 0) {
    notes.push_back(
        fmt::format("In {} of the {} cells, the limit does not solve the TAP equations.", elsewhere,
                    maps.all.size() * x.values.size() * y.values.size()));
  }

  const double height = maps.all.size() == 1 ? 3 : 2;
  const PanelGrid grid(maps.all.size(), {height, 0.75, 2}, 0, notes);
  std::string data, panels;
  for (std::size_t k = 0; k < maps.all.size(); ++k) {
    std::vector<std::string> plots;
    if (!cells[k].empty()) {
      data += data_block(fmt::format("rate_{}", k + 1),
                         {x.name, y.name, "left", "right", "foot", "top", "rate"}, cells[k]);
      plots = {fmt::format(
          "$rate_{} using 1:2:3:4:5:6:7 with boxxyerror fillstyle solid noborder linecolor palette",
          k + 1)};
    }
    DataRows line;
    for (const PlaneLine& piece : maps.all[k].at_lines) {
      std::ranges::copy(rows_of({piece}), std::back_inserter(line));
      line.emplace_back();
    }
    if (!line.empty()) {
      data += data_block(fmt::format("at_line_{}", k + 1), {x.name, y.name}, line);
      // The AT line is drawn in black over a wider white line, so that it is visible on every
      // colour.
      plots.push_back(
          fmt::format("$at_line_{} with lines linecolor rgb 'white' linewidth 3.5", k + 1));
      plots.push_back(fmt::format("$at_line_{} with lines linestyle 2", k + 1));
    }
    if (plots.empty()) plots = {"NaN"};
    const std::string own =
        describe_settings(settings.own_part_of(maps.all[k].settings), Markup::kGnuplot);
    panels += grid.panel(k, heading_of(quantity, 0).gnuplot + (own.empty() ? "" : ": " + own));
    panels += fmt::format("plot {}\n", fmt::join(plots, ", \\\n     "));
  }

  const auto label = [](const CurveAxis& axis) {
    return gnuplot_string(setting_symbol(axis.name, Markup::kGnuplot));
  };
  return grid.opening(name) + data +
         grid.start("Theory for infinite {/:Italic N}: " +
                    describe_settings(settings.shared, Markup::kGnuplot)) +
         ScriptAxis{"x", x.values.front(), x.values.back(), grid.panel_width(), x.logarithmic}
             .commands() +
         ScriptAxis{"y", y.values.front(), y.values.back(), height, y.logarithmic}.commands() +
         colour_axis(cells, height).commands() +
         fmt::format("set xlabel {} offset 0, 0.5\nset ylabel {} offset 0.5, 0\n", label(x),
                     label(y)) +
         panels + "unset multiplot\n";
}

}  // namespace tapdyn

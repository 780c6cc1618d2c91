// Writes the gnuplot script of a figure that shows the theory as curves against one setting. For a
// sweep, the measured means are drawn on the curves as marks.

#include "tapdyn/plots/figure_scripts.hpp"
#include "tapdyn/plots/script.hpp"
#include "tapdyn/plots/theory_rows.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

constexpr double kCurvePanelHeight = 1.55;  // inches

/// Two values count as equal in a figure if they differ by less than this fraction of the larger
/// one. So small a difference could not be seen in a panel.
constexpr double kUnseenChange = 0.005;

/// The quantities that a figure can show. The panels, and the columns of the script's data blocks,
/// follow this order.
constexpr std::array kDrawn{Quantity::kError,       Quantity::kDelta,    Quantity::kLateRate,
                            Quantity::kMuRho,       Quantity::kSteps,    Quantity::kAt,
                            Quantity::kLeaveOneOut, Quantity::kIsotropic};

/// One panel of the figure. It shows `quantity`, and may show a second quantity as a dotted line.
struct CurvePanel {
  Quantity quantity;
  std::optional<Quantity> dotted = {};

  /// Whether a dotted line connects the marks that show the prediction for each point of a sweep.
  /// This line is needed where the theory's curve does not pass through those marks.
  bool joins_predictions = false;
};

/// How the parts of a curve that have one kind of fixed point are drawn: the name of their data
/// block, their dash pattern, and the note under the figure that explains the pattern.
struct BranchLook {
  Branch branch;
  const char *block, *dashes, *note;
};
constexpr BranchLook kBranchLooks[] = {
    {Branch::kUsual, "theory", "", ""},
    {Branch::kUnstable, "unstable", " dashtype (10, 7)", "Dashed: unstable, beyond the AT line."},
    {Branch::kOtherFixedPoint, "other", " dashtype (14, 5, 3, 5)",
     "Dashes and dots: not the replica solution."}};

class CurveFigure {
 public:
  explicit CurveFigure(const Curves& curves) : curves_(curves), axis_(curves.axes[0]) {
    for (const Curve& curve : curves.all) theory_.push_back(curves.results_of(curve));
    for (const Quantity quantity : kDrawn) {
      if (any_curve(quantity, &Value::predicted) || any_point(quantity))
        columns_.push_back(quantity);
    }
    choose_panels();
  }

  [[nodiscard]] std::string script(const std::string& name) const {
    const std::vector<std::string> titles = key_titles();
    const PanelGrid grid(panels_.size(), {kCurvePanelHeight}, key_lines(titles), notes());
    std::string text = grid.opening(name);
    for (std::size_t k = 0; k < titles.size(); ++k) text += style_and_data(k);
    text += grid.start(heading()) + x_axis(grid.panel_width()).commands();
    text += fmt::format("set xlabel {} offset 0, 0.5\nunset colorbox\n",
                        gnuplot_string(setting_symbol(axis_.name, Markup::kGnuplot)));
    for (std::size_t k = 0; k < panels_.size(); ++k) {
      text += grid.panel(k, name_of(panels_[k].quantity)) + y_axis(panels_[k]).commands() +
              plot(panels_[k]);
    }
    return text + key(titles, grid.key_top()) + "unset multiplot\n";
  }

 private:
  // The functions below choose which quantities the figure shows.

  [[nodiscard]] bool any_curve(Quantity quantity, double Value::*part) const {
    return std::ranges::any_of(theory_,
                               [&](const Results& rows) { return any_has(rows, quantity, part); });
  }

  [[nodiscard]] bool any_point(Quantity quantity) const {
    return std::ranges::any_of(curves_.all, [&](const Curve& curve) {
      return any_has(curve.measured, quantity, &Value::measured);
    });
  }

  /// Returns the rows of curve k that hold the predictions of `quantity`. These are the theory's
  /// rows, except that a sweep predicts the number of steps only at its measured points.
  [[nodiscard]] const Results& predicting(Quantity quantity, std::size_t k) const {
    return curves_.is_sweep() && quantity == Quantity::kSteps ? curves_.all[k].measured
                                                              : theory_[k];
  }

  static bool differ(double a, double b) {
    // Differences below this are rounding error. For example, a rate that is exactly 0 may be
    // computed as a tiny positive number.
    constexpr double kRounding = 1e-12;
    return std::abs(a - b) > kUnseenChange * std::max(std::abs(a), std::abs(b)) + kRounding;
  }

  [[nodiscard]] bool varies(Quantity quantity) const {
    for (std::size_t k = 0; k < theory_.size(); ++k) {
      double least = NAN, most = NAN;
      for (const Result& row : predicting(quantity, k)) {
        least = std::fmin(least, row[quantity].predicted);
        most = std::fmax(most, row[quantity].predicted);
      }
      if (differ(least, most)) return true;
    }
    return false;
  }

  /// Returns `other` if the panel of `quantity` should also show `other` as a dotted line, and
  /// nullopt otherwise. The line is shown if `other` varies along the axis, and differs visibly
  /// from `quantity` somewhere.
  [[nodiscard]] std::optional<Quantity> if_apart(Quantity quantity, Quantity other) const {
    // The least gap, as a share of the panel's height, at which one line does not hide the other.
    constexpr double kApart = 0.02;
    const ScriptAxis y = y_axis({quantity});
    const auto apart = [&](const Result& row) {
      const double gap = std::abs(row[quantity].predicted - row[other].predicted);
      return gap >
             kApart * (y.logarithmic ? row[quantity].predicted * std::log(y.high / y.low) : y.high);
    };
    const bool shows = std::ranges::any_of(
        theory_, [&](const Results& rows) { return std::ranges::any_of(rows, apart); });
    return shows && varies(other) ? std::optional(other) : std::nullopt;
  }

  /// Returns whether, at some point of a sweep, the rate predicted for the fit's window differs by
  /// over 1% from the rate for infinite time. This happens under damping, where a rate that is
  /// fitted to a few dozen steps stays a little below the rate for infinite time.
  [[nodiscard]] bool fits_leave_the_late_rate() const {
    const auto leaves = [](const Result& point) {
      constexpr double kVisible = 0.01;
      const Value fitted = point[Quantity::kLateRate];
      return !std::isnan(fitted.measured) &&
             std::abs(fitted.predicted / point[Quantity::kLimitRate].predicted - 1) > kVisible;
    };
    return std::ranges::any_of(curves_.all, [&](const Curve& curve) {
      return std::ranges::any_of(curve.measured, leaves);
    });
  }

  /// Chooses a panel for each quantity that varies along the axis. The figure of a sweep has panels
  /// only for quantities that a sweep can measure.
  void choose_panels() {
    using enum Quantity;
    for (const Quantity quantity : columns_) {
      if (quantity == kMuRho || quantity == kIsotropic || (quantity == kAt && curves_.is_sweep()))
        continue;
      panels_.push_back({quantity});
      if (quantity == kLateRate) panels_.back().dotted = if_apart(kLateRate, kMuRho);
      if (quantity == kLateRate && fits_leave_the_late_rate())
        panels_.back() = {kLateRate, {}, true};
      if (quantity == kSteps) panels_.back().joins_predictions = curves_.is_sweep();
      if (quantity == kLeaveOneOut) panels_.back().dotted = if_apart(kLeaveOneOut, kIsotropic);
    }
    // Drop the late rate's panel if the predicted rate does not vary and no rate was measured. This
    // happens when damping is combined with an update share. The theory has no late rate for that
    // combination, so at most one value of the axis has a prediction.
    std::erase_if(panels_, [&](const CurvePanel& panel) {
      return panel.quantity == kLateRate && axis_.values.size() > 1 && !varies(kLateRate) &&
             !any_point(kLateRate);
    });
    // Panels in which the theory is constant are dropped, with two exceptions. If the axis is N,
    // the theory is always constant, and the measured points are what the figure shows. If every
    // panel is constant, as at a single value of the axis, all are kept.
    const auto is_constant = [&](const CurvePanel& panel) { return !varies(panel.quantity); };
    if (axis_.name != "n" && !std::ranges::all_of(panels_, is_constant))
      std::erase_if(panels_, is_constant);
    // If the theory has no limit at any setting, no panel is left. The figure needs at least one.
    if (panels_.empty()) panels_ = {{kError}};
  }

  // The functions below write the script's blocks of data.

  [[nodiscard]] double x_of(const Result& row) const { return row.settings.at(axis_.name); }

  [[nodiscard]] bool has_branch(std::size_t k, Branch branch) const {
    return std::ranges::count(theory_[k], branch, &Result::branch) > 0;
  }

  /// Returns the data rows for the parts of curve k whose fixed point is of the kind `branch`. An
  /// empty row separates the parts. An unstable part is extended by one point at each end, so that
  /// it joins the stable parts: the curve is continuous at the AT line. No other part is extended,
  /// because the curve jumps where it changes to another fixed point.
  [[nodiscard]] DataRows stretches(std::size_t k, Branch branch) const {
    const Results& rows = theory_[k];
    const auto is_on = [&](std::size_t i) { return i < rows.size() && rows[i].branch == branch; };
    DataRows data;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (is_on(i) || (branch == Branch::kUnstable && (is_on(i - 1) || is_on(i + 1)))) {
        data.push_back({x_of(rows[i])});
        for (const Quantity quantity : columns_)
          data.back().push_back(drawable(quantity, rows[i][quantity].predicted));
      } else if (!data.empty() && !data.back().empty()) {
        data.emplace_back();
      }
    }
    return data;
  }

  /// Returns `value`, except that a Delta of nearly 0 becomes NaN and so is not drawn. Delta is 0
  /// once a run has come to rest, and a logarithmic axis cannot show 0.
  static double drawable(Quantity quantity, double value) {
    constexpr double kLeastDelta = 1e-290;
    return quantity == Quantity::kDelta && value < kLeastDelta ? NAN : value;
  }

  [[nodiscard]] std::size_t place_of(Quantity quantity) const {
    return std::ranges::find(columns_, quantity) - columns_.begin();
  }

  [[nodiscard]] std::string style_and_data(std::size_t k) const {
    std::vector<std::string> of_theory{"1:" + axis_.name}, of_points = of_theory;
    for (const Quantity quantity : columns_) {
      std::string name = heading_of(quantity, curves_.asked.tolerance).plain;
      std::ranges::replace(name, ' ', '_');
      of_theory.push_back(fmt::format("{}:{}", of_theory.size() + 1, name));
      for (const std::string& part : {name, std::string("s.e."), std::string("predicted")}) {
        of_points.push_back(fmt::format("{}:{}", of_points.size() + 1, part));
      }
    }
    std::string text = fmt::format("set style line {} {} linewidth 1.2\n", style_of(k), look_of(k));
    for (const BranchLook& look : kBranchLooks) {
      if (!has_branch(k, look.branch)) continue;
      text +=
          data_block(fmt::format("{}_{}", look.block, k + 1), of_theory, stretches(k, look.branch));
    }
    DataRows points;
    for (const Result& point : curves_.all[k].measured) {
      points.push_back({x_of(point)});
      for (const Quantity quantity : columns_) {
        const Value value = point[quantity];
        // If a point has no measured late rate, the mark for its predicted late rate is left out.
        const bool unjudged = quantity == Quantity::kLateRate && std::isnan(value.measured);
        points.back().insert(
            points.back().end(),
            {drawable(quantity, value.measured), std::fmax(value.standard_error, 0),
             unjudged ? NAN : drawable(quantity, value.predicted)});
      }
    }
    return points.empty() ? text
                          : text + data_block(fmt::format("measured_{}", k + 1), of_points, points);
  }

  // The functions below choose the colours, the markers and the ranges of the axes.

  static std::size_t style_of(std::size_t k) { return 101 + k; }

  /// Returns the gnuplot options for the colour and the marker of curve k. Up to seven curves use
  /// the seven styles of figures/style.gp in turn. More curves take their colours from the colour
  /// map. If the curves differ only in their algorithm, each algorithm gets the style that it has
  /// in all other figures.
  [[nodiscard]] std::string look_of(std::size_t k) const {
    constexpr std::size_t kSeries = 7;
    const std::size_t count = curves_.all.size();
    std::string n = std::to_string(k % kSeries + 1);
    const Json& settings = curves_.all[k].settings;
    if (settings.contains("algorithm") &&
        (count == 1 || settings_.varying == std::vector<std::string>{"algorithm"})) {
      n = fmt::format("algorithm_series({})", gnuplot_string(settings.at("algorithm")));
    }
    const std::string colour =
        count <= kSeries ? fmt::format("rgb series_colour[{}]", n)
                         : fmt::format("palette frac {:.3f}", 0.9 * static_cast<double>(k) /
                                                                  static_cast<double>(count - 1));
    return fmt::format("linecolor {1} pointtype series_point[{0}] pointsize series_size[{0}]", n,
                       colour);
  }

  [[nodiscard]] bool has_marks() const { return axis_.listed || curves_.is_sweep(); }

  [[nodiscard]] ScriptAxis x_axis(double inches) const {
    double low = axis_.values.front(), high = axis_.values.back();
    const double margin = !has_marks() ? 0 : 0.04;
    if (axis_.logarithmic) {
      const double factor = std::pow(high / low, margin);
      return {"x", low / factor, high * factor, inches, true};
    }
    const double more = low < high ? margin * (high - low) : low > 0 ? low / 2 : 1;
    return {"x", low - more, high + more, inches, false, axis_.name == "t"};
  }

  [[nodiscard]] ScriptAxis y_axis(const CurvePanel& panel) const {
    double least = NAN, most = NAN;
    const auto include = [&](double y) {
      least = std::fmin(least, drawable(panel.quantity, y));
      most = std::fmax(most, drawable(panel.quantity, y));
    };
    for (std::size_t k = 0; k < theory_.size(); ++k) {
      for (const Result& row : theory_[k]) {
        include(row[panel.quantity].predicted);
        if (panel.dotted) include(row[*panel.dotted].predicted);
      }
      for (const Result& point : curves_.all[k].measured) {
        const Value value = point[panel.quantity];
        include(value.measured);
        include(value.measured + value.standard_error);
        if (!std::isnan(value.measured) || panel.quantity != Quantity::kLateRate)
          include(value.predicted);
      }
    }
    if (panel.quantity == Quantity::kAt) include(1);
    if (!(most > 0)) return {"y", 0, 1, kCurvePanelHeight};
    constexpr double kWideSpan = 50, kMargin = 0.06;
    if (least > 0 && most > kWideSpan * least) {
      const double factor = std::pow(most / least, kMargin);
      return {"y", least / factor, most * factor, kCurvePanelHeight, true};
    }
    return {
        "y", 0, most * (1 + kMargin), kCurvePanelHeight, false, panel.quantity == Quantity::kSteps};
  }

  // The functions below write the commands that draw a panel.

  [[nodiscard]] std::string name_of(Quantity quantity) const {
    return heading_of(quantity, curves_.asked.tolerance).gnuplot;
  }

  [[nodiscard]] std::string plot(const CurvePanel& panel) const {
    std::vector<std::string> lines, marks;
    const auto add = [&](std::vector<std::string>& to, const char* block, std::size_t k,
                         const std::string& columns, const std::string& with,
                         const char* more = "") {
      to.push_back(fmt::format("${}_{} using 1:{} with {} linestyle {}{}", block, k + 1, columns,
                               with, style_of(k), more));
    };
    const auto column_of = [&](Quantity quantity) {
      return std::to_string(place_of(quantity) + 2);
    };
    const std::size_t mean = 3 * place_of(panel.quantity) + 2;
    for (std::size_t k = 0; k < theory_.size(); ++k) {
      for (const BranchLook& look : kBranchLooks) {
        Results rows = theory_[k];
        std::erase_if(rows, [&](const Result& row) { return row.branch != look.branch; });
        if (!any_has(rows, panel.quantity, &Value::predicted)) continue;
        add(lines, look.block, k, column_of(panel.quantity), axis_.listed ? "linespoints" : "lines",
            look.dashes);
        if (panel.dotted)
          add(lines, look.block, k, column_of(*panel.dotted), "lines", " dashtype (2, 6)");
      }
      const Results& points = curves_.all[k].measured;
      if (!any_has(points, panel.quantity, &Value::measured)) continue;
      if (any_has(points, panel.quantity, &Value::predicted)) {
        add(marks, "measured", k, std::to_string(mean + 2),
            panel.joins_predictions ? "linespoints" : "points",
            panel.joins_predictions ? " pointtype 1 pointsize 0.7 dashtype (2, 6)"
                                    : " pointtype 1 pointsize 0.7 linewidth 0.8");
      }
      add(marks, "measured", k, fmt::format("{}:{}", mean, mean + 1), "yerrorbars");
    }
    if (panel.quantity == Quantity::kAt) lines.emplace_back("1 linestyle 2 linewidth 0.5");
    lines.insert(lines.end(), marks.begin(), marks.end());
    if (lines.empty()) lines = {"NaN"};
    return fmt::format("plot {}\n", fmt::join(lines, ", \\\n     "));
  }

  // The functions below write the figure's heading, its notes and its key (the legend).

  [[nodiscard]] std::string heading() const {
    Json shared = settings_.shared;
    if (curves_.is_sweep()) shared["seeds"] = curves_.all[0].measured[0].settings.at("seeds");
    return (curves_.is_sweep() ? "" : "Theory for infinite {/:Italic N}: ") +
           describe_settings(shared, Markup::kGnuplot);
  }

  /// Returns the sentences under the figure, which explain its lines and marks.
  [[nodiscard]] std::vector<std::string> notes() const {
    std::vector<std::string> notes;
    if (curves_.is_sweep()) {
      notes = {"Lines: the theory for infinite {/:Italic N}.",
               "Open marks: means over seeds, ± one standard error.",
               "+: the table’s prediction for them; dots only join such marks."};
    }
    for (std::size_t k = 0; k < panels_.size(); ++k) {
      const std::string in_panel =
          panels_.size() > 1 ? fmt::format(" in ({:c})", 'a' + static_cast<int>(k)) : "";
      if (const auto dotted = panels_[k].dotted)
        notes.push_back(fmt::format("Dotted{}: {}.", in_panel, name_of(*dotted)));
      if (panels_[k].joins_predictions && panels_[k].quantity == Quantity::kLateRate) {
        notes.push_back(fmt::format("The line{} is {}.", in_panel, name_of(Quantity::kLimitRate)));
      }
    }
    const auto add_once = [&](const std::string& note) {
      if (!note.empty() && std::ranges::count(notes, note) == 0) notes.push_back(note);
    };
    for (std::size_t k = 0; k < theory_.size(); ++k) {
      for (const BranchLook& look : kBranchLooks)
        add_once(has_branch(k, look.branch) ? look.note : "");
      for (const Result& row : theory_[k]) {
        if (row.branch == Branch::kUsual && row.note == kElsewhere)
          add_once("The limit need not solve the TAP equations under this teacher.");
        if (row.values.contains(Quantity::kAt) && !std::isnan(row[Quantity::kAt].predicted) &&
            std::isnan(row[Quantity::kLateRate].predicted))
          add_once(kNoLateRate);
        if (std::isnan(row[Quantity::kError].predicted))
          add_once("A gap: the theory has no limit.");
      }
      for (const Result& point : curves_.all[k].measured) {
        if (curves_.asked.times) add_once(point.note);
      }
    }
    if (any_point(Quantity::kEarlyRatio))
      add_once("A rate has no mark where only early steps can be judged.");
    return notes;
  }

  [[nodiscard]] std::vector<std::string> key_titles() const {
    std::vector<std::string> titles;
    for (std::size_t k = 0; k < theory_.size(); ++k) {
      titles.push_back(
          describe_settings(settings_.own_part_of(curves_.all[k].settings), Markup::kGnuplot));
      if (!any_has(theory_[k], Quantity::kError, &Value::predicted)) titles.back() += " (no limit)";
    }
    return titles;
  }

  static std::size_t key_lines(const std::vector<std::string>& titles) {
    constexpr std::size_t kLettersInALine = 105, kLettersOfASample = 7;
    if (titles.size() == 1) return 0;
    const std::size_t longest = drawn_length(std::ranges::max(titles, {}, drawn_length));
    const std::size_t across =
        std::max<std::size_t>(1, kLettersInALine / (longest + kLettersOfASample));
    return (titles.size() + across - 1) / across;
  }

  [[nodiscard]] std::string key(const std::vector<std::string>& titles, double top) const {
    if (titles.size() == 1) return "";
    std::vector<std::string> entries;
    for (std::size_t k = 0; k < titles.size(); ++k) {
      entries.push_back(fmt::format("NaN with {} linestyle {} title {}",
                                    has_marks() ? "linespoints" : "lines", style_of(k),
                                    gnuplot_string(titles[k])));
    }
    return fmt::format(
        "\n# The key is a panel of its own, with nothing in it.\n"
        "unset label; unset title; unset border; unset tics; unset xlabel; unset logscale\n"
        "set margins at screen 0, at screen 1, at screen 0, at screen 1\n"
        "set key at screen 0.5, {:.4f} top center vertical maxrows {}\nplot [0:1] [0:1] {}\n",
        top, key_lines(titles), fmt::join(entries, ", \\\n     "));
  }

  const Curves& curves_;
  const CurveAxis& axis_;
  SharedSettings settings_ = curves_.settings();
  std::vector<Results> theory_;  ///< theory_[k] holds the predictions along curve k.
  /// The quantities in kDrawn that have at least one predicted or measured value.
  std::vector<Quantity> columns_;
  std::vector<CurvePanel> panels_;
};

}  // namespace

std::string curves_script(const Curves& curves, const std::string& name) {
  return CurveFigure(curves).script(name);
}

}  // namespace tapdyn

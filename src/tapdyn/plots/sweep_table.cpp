// Implements sweep_table.hpp: the full table of a sweep, which is also its CSV.

#include "tapdyn/plots/sweep_table.hpp"

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/plots/sweep_results.hpp"

namespace tapdyn {
namespace {

/// The data of one row of the table. If the results are asked for against time, each row belongs to
/// one time t, and holds the squared errors and Delta at that time.
struct SweepRow {
  const Point& point;
  PointResult result;
};

std::vector<SweepRow> sweep_rows(const Points& points, const SweepResults& results) {
  std::vector<SweepRow> rows;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (results.in_time.empty()) {
      rows.push_back({points[k], results.at_end[k]});
      continue;
    }
    for (const Result& at_time : results.in_time[k]) {
      PointResult result = results.at_end[k];
      result.settings = at_time.settings;
      for (const auto& [quantity, value] : at_time.values) result.values[quantity] = value;
      result.values.erase(Quantity::kLeaveOneOut);
      rows.push_back({points[k], std::move(result)});
    }
  }
  return rows;
}

/// Builds a sweep's table column by column. A column with an empty title appears only in the CSV.
class Columns {
 public:
  explicit Columns(std::vector<SweepRow> rows) : rows_(std::move(rows)) {
    table.rows.resize(rows_.size());
  }

  void add(Column column, const std::function<Cell(const SweepRow&)>& cell) {
    table.columns.push_back(std::move(column));
    for (std::size_t k = 0; k < rows_.size(); ++k) table.rows[k].push_back(cell(rows_[k]));
  }

  /// Adds a column that holds the mean over seeds of `reading`, which names one of the theory's
  /// numbers, such as "mu_rho".
  void add(Column column, const std::string& reading, const char* format) {
    add(std::move(column), [&](const SweepRow& row) {
      if (takes_one_step(row.point) && reading.starts_with("mu_")) return Cell(0, format);
      // The readings whose names start with "rate." describe the fit of a late rate. Their cells
      // are left empty if the row has no measured late rate.
      const bool early = std::isnan(row.result[Quantity::kLateRate].measured);
      if (early && reading.starts_with("rate.")) return Cell(std::nullopt, format);
      return Cell::if_finite(mean_or_nan(row.point, reading).value, format);
    });
  }

  void add(Column column, Quantity quantity, double Value::*part, const char* format) {
    add(std::move(column),
        [&](const SweepRow& row) { return Cell::if_finite(row.result[quantity].*part, format); });
  }

  /// Adds three columns for `quantity`: its prediction, its measured mean, and that mean's standard
  /// error. Their CSV headings are `key` + "_predicted", `measured_key`, and `key` +
  /// "_standard_error". If `name` is empty, the columns appear only in the CSV. Otherwise `name` is
  /// used in their titles.
  void add(const std::string& key, const std::string& measured_key, Quantity quantity,
           const std::string& name = "") {
    const auto title = [&](const std::string& words) { return name.empty() ? "" : words; };
    add({key + "_predicted", title("predicted " + name)}, quantity, &Value::predicted, "{:#.4g}");
    add({measured_key, title("measured " + name)}, quantity, &Value::measured, "{:#.4g}");
    add({key + "_standard_error", title("s.e.")}, quantity, &Value::standard_error, "{:.1e}");
  }

  [[nodiscard]] bool any(const std::function<bool(const Point&)>& holds) const {
    return std::ranges::any_of(rows_, [&](const SweepRow& row) { return holds(row.point); });
  }
  [[nodiscard]] bool any(Quantity quantity) const {
    return std::ranges::any_of(
        rows_, [&](const SweepRow& row) { return row.result.values.contains(quantity); });
  }

  Table table;

 private:
  std::vector<SweepRow> rows_;
};

void add_settings(Columns& columns) {
  columns.add({"ensemble", "ensemble"}, [](const SweepRow& r) { return r.point.covariance(); });
  columns.add({"likelihood", "likelihood"}, [](const SweepRow& r) { return r.point.likelihood; });
  columns.add({"samples", "N", "$N$"},
              [](const SweepRow& r) { return Cell(r.point.samples, "{:.0f}"); });
  columns.add({"alpha", "alpha", "$\\alpha$"},
              [](const SweepRow& r) { return Cell(r.point.alpha, "{:.3g}"); });
  columns.add({"noise_variance", "noise", "$\\sigma_0^2$"},
              [](const SweepRow& r) { return Cell(r.point.noise_variance, "{:g}"); });
  const std::vector<Point::Setting> further = Point().settings();
  for (std::size_t i = 0; i < further.size(); ++i) {
    if (!columns.any([&](const Point& point) { return !point.settings()[i].is_default; })) continue;
    std::string key = further[i].name;
    std::ranges::replace(key, ' ', '_');
    columns.add({key, further[i].name},
                [&](const SweepRow& r) { return r.point.settings()[i].value; });
  }
  columns.add({"seeds", "seeds"},
              [](const SweepRow& r) { return Cell(r.point.seeds.size(), "{:.0f}"); });
}

bool is_eq_15(const Point& point) {
  return point.algorithm == paper_algorithm().name && point.schedule.plain();
}

void add_rates(Columns& columns) {
  using enum Quantity;
  columns.add({"mu_rho", "mu_rho", "$\\mu_\\rho$"}, "mu_rho", "{:.4g}");
  columns.add({"mu_order", "mu_order", "$\\mu_{\\mathrm{order}}$"}, "mu_order", "{:.3g}");
  if (columns.any([](const Point& p) { return !is_eq_15(p) || !is_compared_with(p, "mu_rho"); })) {
    columns.add({"mu_predicted", "predicted"}, kLateRate, &Value::predicted, "{:#.4g}");
    columns.add({"mu_window", "in the window"}, "rate.window", "{:#.4g}");
  }
  columns.add({"mu_measured", "measured"}, kLateRate, &Value::measured, "{:#.4g}");
  columns.add({"mu_standard_error", "s.e."}, kLateRate, &Value::standard_error, "{:.1e}");
  columns.add({"window_shift", "window shift"}, "rate.shift", "{:+.1e}");
  columns.add({"at", "AT"}, "at", "{:.3f}");
  if (columns.any(kPlateau)) columns.add("plateau", "plateau_measured", kPlateau, "plateau");
  if (columns.any(kEarlyRatio)) {
    columns.add("early_ratio", "early_ratio_measured", kEarlyRatio, "early ratio");
  }
}

void add_squared_errors(Columns& columns, bool in_time) {
  using enum Quantity;
  columns.add({"chi", "chi", "$\\chi$"}, "chi", "{:#.4g}");
  if (in_time || columns.any([](const Point& p) { return p.teacher || ends_elsewhere(p); })) {
    columns.add({"mse_predicted", "predicted mse"}, kSquaredError, &Value::predicted, "{:#.4g}");
  }
  columns.add({"mse", "measured mse"}, kSquaredError, &Value::measured, "{:#.4g}");
  columns.add({"mse_standard_error", "s.e."}, kSquaredError, &Value::standard_error, "{:.1e}");
}

/// Adds the columns that appear only in the CSV. They are added last, so that each column that
/// existed in release 1.1 keeps its position.
void add_columns_for_scripts(Columns& columns) {
  using enum Quantity;
  columns.add({"verdict", ""}, [](const SweepRow& row) { return row.result.verdict; });
  columns.add({"fit_window", ""}, [](const SweepRow& row) {
    return row.result.window.empty() ? "too short" : row.result.window;
  });
  columns.add({"mu_scatter", ""}, kLateRate, &Value::scatter, "{}");
  columns.add({"bias_allowance", ""},
              [](const SweepRow& row) { return Cell(row.result.deciding_bias, "{}"); });
  columns.add("steps", "steps_measured", kSteps);
  columns.add({"steps_scatter", ""}, kSteps, &Value::scatter, "{}");
  columns.add("relative_mse", "relative_mse", kError);
  columns.add({"relative_mse_scatter", ""}, kError, &Value::scatter, "{}");
  columns.add("leave_one_out_error", "leave_one_out_error", kLeaveOneOut);
}

}  // namespace

Table sweep_table(const Points& points) { return sweep_table(points, SweepResults(points, {})); }

Table sweep_table(const Points& points, const SweepResults& results) {
  const bool in_time = !results.in_time.empty();
  Columns columns(sweep_rows(points, results));
  add_settings(columns);
  if (in_time) {
    columns.add({"t", "t"}, [](const SweepRow& row) {
      return Cell(row.result.settings.at("t").get<double>(), "{:.0f}");
    });
  }
  add_rates(columns);
  add_squared_errors(columns, in_time);
  if (in_time) columns.add("delta", "delta", Quantity::kDelta, "Delta");
  columns.add({"remark", "verdict"}, [](const SweepRow& row) { return row.result.remark; });
  add_columns_for_scripts(columns);
  return columns.table;
}

}  // namespace tapdyn

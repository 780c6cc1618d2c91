#include "tapdyn/plots/sweep_table.hpp"

#include <fmt/format.h>

#include <boost/math/distributions/students_t.hpp>
#include <cmath>

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/comparison/chance.hpp"
#include "tapdyn/comparison/few_columns.hpp"
#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {
namespace {

/// For Gaussian noise both rates are 0, and what is computed or fitted is rounding.
bool takes_one_step(const Point& point) {
  return point.likelihood == "gaussian" && point.schedule.plain();
}

bool is_eq_15(const Point& point) {
  return point.algorithm == paper_algorithm().name && point.schedule.plain();
}

/// The mean of a reading that a point may lack.
Estimate mean_or_nan(const Point& point, const std::string& reading) {
  return point.has(reading) ? point.mean(reading) : Estimate{NAN, NAN};
}

/// The mean of `reading` against that of `prediction`, by the scatter of the point's own seeds. As
/// for one run, agreement means nothing once the allowance is over `widest` of the prediction.
std::string judged(const Point& point, const std::string& reading, const std::string& prediction,
                   std::string_view predictor, double widest) {
  constexpr double kFalseAlarms = 1.0 / 2700;  // That of kStandardErrors with 32 seeds.
  const Estimate error =
      mean_of(evaluate(adapt(point.draws(reading)) - adapt(point.draws(prediction))));
  const double predicted = point.mean(prediction).value;
  // Over W times, a rate's relative scatter s is one of W s in ln Delta. Its square is the order of
  // the bias there, which no count of seeds averages away. s is relative to the seeds' own mean, or
  // a rate far above the prediction would excuse itself.
  const auto seeds = static_cast<double>(point.seeds.size());
  const double times =
      reading == "rate" ? point.mean("window", 1).value - point.mean("window").value : 0;
  const double bias = times * seeds * square(error.error / point.mean(reading).value) * predicted;
  const double allowed =
      quantile(boost::math::students_t(seeds - 1), 1 - kFalseAlarms / 2) * error.error + bias +
      kRateAccuracy * predicted;
  const double slack = point.has("rate.slack") ? point.mean("rate.slack").value : 0;  // upgrade.cpp
  const double excused = std::clamp(error.value, std::min(slack, 0.0), std::max(slack, 0.0));
  const Verdict verdict = verdict_on(error.value - excused, allowed, widest * predicted);
  if (verdict == Verdict::kTooSmallToTell) return std::string(describe(verdict));
  return fmt::format("{} with {}", describe(verdict), predictor);
}

bool is_held_to(const Point& point, const std::string& rate) {
  const double ratio = mean_or_nan(point, "rate.predicted").value / mean_or_nan(point, rate).value;
  return std::abs(ratio - 1) < kRateAccuracy && !point.has("rate.slack");
}

/// As for one run, but with the scatter of the point's own seeds.
std::string mean_remark(const Point& point) {
  const Estimate mse = mean_or_nan(point, "mse");
  const double best = mean_or_nan(point, "mse.tap").value;
  const double limit = mean_or_nan(point, "mse.theory").value;
  const bool measured =
      mse.value > kWrongMean * best && (mse.value > best + kStandardErrors * mse.error ||
                                        std::ranges::min(point.draws("mse")) > kWrongMean * best);
  if (!measured && !(limit > kWrongMean * best)) return "";
  return fmt::format("; wrong mean: {:.1f} x TAP's error",
                     (measured ? mse.value : std::fmax(limit, mse.value)) / best);
}

std::string rate_remark(const Point& point) {
  if (takes_one_step(point)) return "one step reaches the fixed point";
  if (!point.has("mu_rho")) return "the theory never settles";
  const bool levels_off = point.has("plateau");
  const std::size_t fitted = point.draws(levels_off ? "plateau" : "rate").size();
  if (fitted == 0) return "too few steps above rounding to fit";
  // The seeds that leave enough steps are the slow ones, so their mean is no estimate of the rate.
  if (fitted < point.seeds.size())
    return fmt::format("biased: only {} seeds could be fitted", fitted);
  if (fitted == 1) return "one seed gives no error";
  if (levels_off)
    return judged(point, "plateau", "plateau.theory", "the plateau", kWidestPlateauError);
  const char* predictor = is_held_to(point, "mu_rho")     ? "mu_rho"
                          : is_held_to(point, "mu_order") ? "mu_order"
                                                          : "the theory";
  return judged(point, "rate", "rate.predicted", predictor,
                widest_rate_error(point.mean("rate.predicted").value));
}

bool ends_elsewhere(const Point& point) { return mean_or_nan(point, "elsewhere").value > 0; }

/// Builds a table column by column.
class Columns {
 public:
  explicit Columns(const Points& points) : points_(points) { table.rows.resize(points.size()); }

  void add(Column column, const std::function<Cell(const Point&)>& cell) {
    table.columns.push_back(std::move(column));
    for (std::size_t k = 0; k < points_.size(); ++k) table.rows[k].push_back(cell(points_[k]));
  }

  /// The mean of a reading, or its standard error.
  void add(Column column, const std::string& reading, const char* format,
           double Estimate::*part = &Estimate::value) {
    add(std::move(column), [&](const Point& point) {
      const bool rounding = takes_one_step(point);
      if (rounding && reading.starts_with("mu_")) return Cell(0, format);
      if (rounding && reading.starts_with("rate")) return Cell(std::nullopt, format);
      return Cell::if_finite(mean_or_nan(point, reading).*part, format);
    });
  }

  /// A column for each setting beyond the paper that some point has.
  void add_settings() {
    const std::vector<Point::Setting> all = Point().settings();
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (!any([&](const Point& point) { return !point.settings()[i].is_default; })) continue;
      std::string key = all[i].name;
      std::ranges::replace(key, ' ', '_');
      add({key, all[i].name}, [&](const Point& point) { return point.settings()[i].value; });
    }
  }

  [[nodiscard]] bool any(const std::function<bool(const Point&)>& holds) const {
    return std::ranges::any_of(points_, holds);
  }

  Table table;

 private:
  const Points& points_;
};

}  // namespace

Table sweep_table(const Points& points) {
  Columns columns(points);
  columns.add({"ensemble", "ensemble"}, &Point::covariance);
  columns.add({"likelihood", "likelihood"}, &Point::likelihood);
  columns.add({"samples", "N", "$N$"}, [](const Point& p) { return Cell(p.samples, "{:.0f}"); });
  columns.add({"alpha", "alpha", "$\\alpha$"},
              [](const Point& p) { return Cell(p.alpha, "{:.3g}"); });
  columns.add({"noise_variance", "noise", "$\\sigma_0^2$"},
              [](const Point& p) { return Cell(p.noise_variance, "{:g}"); });
  columns.add_settings();
  columns.add({"seeds", "seeds"}, [](const Point& p) { return Cell(p.seeds.size(), "{:.0f}"); });
  columns.add({"mu_rho", "mu_rho", "$\\mu_\\rho$"}, "mu_rho", "{:.4g}");
  columns.add({"mu_order", "mu_order", "$\\mu_{\\mathrm{order}}$"}, "mu_order", "{:.3g}");
  if (columns.any([](const Point& p) { return !is_eq_15(p) || !is_held_to(p, "mu_rho"); })) {
    columns.add({"mu_predicted", "predicted"}, "rate.predicted", "{:#.4g}");
    columns.add({"mu_window", "in the window"}, "rate.window", "{:#.4g}");
  }
  columns.add({"mu_measured", "measured"}, "rate", "{:#.4g}");
  columns.add({"mu_standard_error", "s.e."}, "rate", "{:.1e}", &Estimate::error);
  columns.add({"window_shift", "window shift"}, "rate.shift", "{:+.1e}");
  columns.add({"at", "AT"}, "at", "{:.3f}");
  if (columns.any([](const Point& p) { return p.has("plateau"); })) {
    columns.add({"plateau_predicted", "plateau"}, "plateau.theory", "{:#.4g}");
    columns.add({"plateau_measured", "measured"}, "plateau", "{:#.4g}");
    columns.add({"plateau_standard_error", "s.e."}, "plateau", "{:.1e}", &Estimate::error);
  }
  columns.add({"chi", "chi", "$\\chi$"}, "chi", "{:#.4g}");
  if (columns.any([](const Point& p) { return p.teacher || ends_elsewhere(p); })) {
    columns.add({"mse_predicted", "predicted error"}, "mse.theory", "{:#.4g}");
  }
  columns.add({"mse", "error of m", "$\\|m-\\theta\\|^2/N$"}, "mse", "{:#.4g}");
  columns.add({"mse_standard_error", "s.e."}, "mse", "{:.1e}", &Estimate::error);
  columns.add({"remark", "rate"}, [](const Point& p) {
    std::string remark = rate_remark(p);
    if (blames_few_columns(remark, p.ensemble, p.samples, p.alpha)) {
      remark += std::string("; ") + kFewColumnsNote;
    }
    // Under another teacher the limit is never quite the student's replica solution.
    return remark + (!p.teacher && ends_elsewhere(p) ? "; other fixed point" : "") + mean_remark(p);
  });
  return columns.table;
}

}  // namespace tapdyn

// Implements sweep_results.hpp: averages a sweep's readings over seeds, and judges the averages
// against the theory.

#include "tapdyn/plots/sweep_results.hpp"

#include <set>

#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/comparison/few_columns.hpp"
#include "tapdyn/comparison/over_seeds.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/plots/point_theory.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn {
namespace {

/// Returns the settings of each point as a JSON object. A setting that the paper does not have,
/// such as the damping, is included only if some point changes it from its default.
std::vector<Json> settings_of(const Points& points) {
  std::set<std::string> in_use;
  for (const Point& point : points) {
    for (const Point::Setting& setting : point.settings()) {
      if (!setting.is_default) in_use.insert(setting.name);
    }
  }
  std::vector<Json> all;
  for (const Point& point : points) {
    Json& settings = all.emplace_back(Json{{"ensemble", point.ensemble}});
    if (point.condition_number > 0) settings["condition_number"] = point.condition_number;
    settings.update({{"likelihood", point.likelihood},
                     {"n", point.samples},
                     {"alpha", std::stod(fmt::format("{:.4g}", point.alpha))},
                     {"noise", point.noise_variance}});
    for (auto [name, value, is_default] : point.settings()) {
      if (!in_use.contains(name)) continue;
      std::ranges::replace(name, ' ', '_');
      settings[name] = number_or_word(value);
    }
    settings["seeds"] = point.seeds.size();
  }
  return all;
}

SeedValues seed_values(const Point& point, const std::string& reading,
                       const std::string& prediction, std::size_t entry = 0) {
  return {point.draws(reading, entry), point.draws(prediction, entry)};
}

/// Returns the means over seeds of the predictions and of the measurements. A mean is NaN if any
/// seed lacks its number, because the remaining seeds would be a biased sample.
Value value_of(const SeedValues& values, std::size_t seeds) {
  Value value;
  if (values.predicted.size() == seeds) value.predicted = mean_of(values.predicted).value;
  if (values.measured.size() < seeds) return value;
  const Estimate mean = mean_of(values.measured);
  return {value.predicted, mean.value, mean.error, mean.error * std::sqrt(seeds)};
}

Value value_of(const Point& point, const std::string& reading, const std::string& prediction,
               std::size_t entry = 0) {
  const auto draws = [&](const std::string& name) {
    return point.has(name) ? point.draws(name, entry) : std::vector<double>();
  };
  return value_of({draws(reading), draws(prediction)}, point.seeds.size());
}

/// Stores the squared error of m in `result` as two quantities. kSquaredError is the error itself,
/// and kError is the error divided by the prior variance of theta.
void add_squared_error(const Point& point, const Value& mse, Result& result) {
  const double q = mean_or_nan(point, "prior_variance").value;
  result.values[Quantity::kSquaredError] = mse;
  result.values[Quantity::kError] = {mse.predicted / q, mse.measured / q, mse.standard_error / q,
                                     mse.scatter / q};
}

/// Returns, for each seed, the step at which `iterate --tolerance` would stop. A seed that never
/// meets the tolerance is left out. `side` is "" to use the measured Delta, or ".theory" to use the
/// predicted Delta.
std::vector<double> steps_of_seeds(const Point& point, const std::string& side, double tolerance) {
  std::vector<double> steps;
  for (const Readings& seed : point.seeds) {
    const std::vector<double>&delta = seed.at("delta" + side),
          &variance = seed.at("variance" + side);
    for (std::size_t k = 0; k < delta.size(); ++k) {
      const bool no_site_renewed = point.schedule.update_share < 1 && delta[k] == 0;
      if (no_site_renewed || delta[k] > square(tolerance) * variance[k]) continue;
      steps.push_back(static_cast<double>(k + 1));
      break;
    }
  }
  return steps;
}

/// Returns the number of steps that the theory for infinite N needs to reach the stopping
/// tolerance, or NaN if the theory gives no such number. This is used if the point's runs are too
/// short for their stored predictions to reach the tolerance.
double steps_beyond_the_runs(const Point& point, double tolerance) {
  const bool stable = mean_or_nan(point, "mu_rho").value < 1;
  if (!stable || !point.has_known_law) return NAN;
  try {
    const PointTheory theory(point);
    const auto steps = steps_to_tolerance(theory.of(point.algorithm, point.further), point.schedule,
                                          tolerance, kMostSteps);
    return steps ? static_cast<double>(*steps) : NAN;
  } catch (const std::runtime_error&) {
    // A failure of the theory is not an error here, because the measured number of steps is valid
    // without a prediction.
    return NAN;
  }
}

/// Returns the reason why the point's rate or plateau cannot be judged, or "" if it can be judged.
std::string why_no_estimate(const Point& point) {
  if (takes_one_step(point)) return "one step reaches the fixed point";
  if (!point.has("mu_rho")) return "the theory never settles";
  const std::size_t fitted = point.draws(point.has("plateau") ? "plateau" : "rate").size();
  if (fitted == 0) return "too few steps above rounding to fit";
  // No estimate is given unless every seed could be fitted. A seed can be fitted only if it has
  // enough steps above rounding error. That favours the slow seeds, so their mean would be biased.
  if (fitted < point.seeds.size())
    return fmt::format("biased: only {} seeds could be fitted", fitted);
  return fitted == 1 ? "one seed gives no error" : "";
}

/// Tests the means over seeds of C_rho and of kappa at early times against the theory. Returns the
/// name of the first one that disagrees ("C_rho" or "kappa"), or "" if neither does. Also returns
/// "" for a sweep stored by release 5f8d3a1 or earlier, which lacks the necessary readings.
std::string what_is_off_early(const Point& point) {
  if (!point.has("directions") || point.seeds.size() < 2) return "";
  for (const auto& [reading, name] :
       {std::pair<std::string, std::string>{"c_rho", "C_rho"}, {"kappa", "kappa"}}) {
    std::vector<SeedValues> entries;
    for (std::size_t entry = 0; entry < point.length(reading); ++entry) {
      entries.push_back(seed_values(point, reading, reading + ".theory", entry));
    }
    if (any_mean_is_off(entries, point.mean("directions").value)) return name;
  }
  return "";
}

/// Returns a "wrong mean" note if the squared error of m is far above that of the TAP solution, and
/// "" otherwise. The program compare applies the same test to a single run, for the entry
/// wrong_mean of compare.json. The only difference is that this function estimates the variation by
/// chance from the point's own seeds.
std::string note_on_wrong_mean(const Point& point) {
  const Estimate mse = mean_or_nan(point, "mse");
  const double best = mean_or_nan(point, "mse.tap").value;
  const double limit = mean_or_nan(point, "mse.theory").value;
  const bool measured =
      mse.value > kWrongMean * best && (mse.value > best + kStandardErrors * mse.error ||
                                        std::ranges::min(point.draws("mse")) > kWrongMean * best);
  if (!measured && !(limit > kWrongMean * best)) return "";
  return fmt::format("wrong mean: {:.1f} x TAP's error",
                     (measured ? mse.value : std::fmax(limit, mse.value)) / best);
}

/// Stores in `result` what was fitted to Delta in the window: the late rate, an early ratio, or the
/// plateau. Returns the name of the prediction with which the fit is compared, such as "mu_rho", or
/// "" if there is no fit. The caller uses that name in a remark such as "agrees with mu_rho".
std::string add_window(const Point& point, PointResult& result) {
  Value& late = result.values[Quantity::kLateRate];
  late.predicted = takes_one_step(point) ? 0 : mean_or_nan(point, "rate.theory").value;
  result.values[Quantity::kLimitRate] = late;
  if (takes_one_step(point) || !point.has("window")) return "";
  result.window =
      fmt::format("t = {:.0f}..{:.0f}", point.mean("window").value, point.mean("window", 1).value);
  if (point.has("plateau")) {
    result.values[Quantity::kPlateau] = value_of(point, "plateau", "plateau.theory");
    return "the plateau";
  }
  const Value fitted = value_of(point, "rate", "rate.predicted");
  if (std::isnan(fitted.measured)) return "";
  // For a sweep that an older release stored, the fit always counts as a late rate, and never as an
  // early ratio. Such a sweep either lacks the reading rate.theory, or has the reading rate.slack,
  // which store/upgrade.cpp adds.
  const bool stored_as_late = !point.seeds[0].contains("rate.theory") || point.has("rate.slack");
  const bool is_late = stored_as_late || is_late_rate(fitted.predicted, late.predicted);
  result.values[is_late ? Quantity::kLateRate : Quantity::kEarlyRatio] = fitted;
  return is_compared_with(point, "mu_rho")     ? "mu_rho"
         : is_compared_with(point, "mu_order") ? "mu_order"
                                               : "the theory";
}

MeanVerdict judge_window(const Point& point) {
  if (point.has("plateau")) {
    return {judge_mean_plateau(seed_values(point, "plateau", "plateau.theory"))};
  }
  return judge_mean_rate(seed_values(point, "rate", "rate.predicted"),
                         point.mean("window", 1).value - point.mean("window").value,
                         point.has("rate.slack") ? point.mean("rate.slack").value : 0);
}

/// Returns the notes that are shown beside a point's numbers whatever its verdict, such as "early
/// steps only" or "other fixed point".
std::vector<std::string> notes_on(const Point& point, const PointResult& result) {
  std::vector<std::string> notes;
  if (result.values.contains(Quantity::kEarlyRatio)) {
    notes.push_back(fmt::format("early steps only, {}", result.window));
  }
  if (blames_few_columns(result.verdict, point.ensemble, point.samples, point.alpha)) {
    notes.emplace_back(kFewColumnsNote);
  }
  if (result.branch == Branch::kOtherFixedPoint) notes.emplace_back("other fixed point");
  notes.push_back(note_on_wrong_mean(point));
  std::erase(notes, "");
  return notes;
}

void add_verdict(const Point& point, const std::string& compared_with, PointResult& result) {
  const std::string obstacle = why_no_estimate(point), off = what_is_off_early(point);
  MeanVerdict found = obstacle.empty() ? judge_window(point) : MeanVerdict();
  std::vector<std::string> notes;
  if (!off.empty() && found.verdict != Verdict::kDisagrees) {
    found = {Verdict::kDisagrees};
    result.remark = "disagrees with the theory's " + off;
    notes = {off + " is off"};
  } else if (!obstacle.empty()) {
    result.remark = obstacle;
    notes = {obstacle};
  } else {
    result.remark = describe(found.verdict);
    if (found.verdict != Verdict::kTooSmallToTell) result.remark += " with " + compared_with;
  }
  result.verdict = describe(found.verdict);
  result.deciding_bias = found.deciding_bias;
  if (found.deciding_bias)
    notes.push_back(fmt::format("allows {:.2g} for bias", *found.deciding_bias));
  // The rate predicted for the fit's window can differ from the rate for infinite time. If the
  // relative difference exceeds kNoticeable, a note gives the rate for infinite time.
  constexpr double kNoticeable = 0.005;
  const double limit = result[Quantity::kLimitRate].predicted;
  if (std::abs(result[Quantity::kLateRate].predicted / limit - 1) > kNoticeable) {
    notes.push_back(fmt::format("over {}; the limit is {:#.4g}", result.window, limit));
  }
  for (const std::string& note : notes_on(point, result)) {
    result.remark += "; " + note;
    notes.push_back(note);
  }
  result.note = fmt::format("{}", fmt::join(notes, "; "));
}

/// Returns whether the point runs VAMP, and its late rate is set by an outlier that the predicted
/// curve Delta(t, t - 1) does not show. A run at finite N then ends up converging more slowly than
/// the predicted curve.
bool curve_lacks_outlier(const Point& point) {
  const std::size_t steps = point.has("delta.theory") ? point.length("delta.theory") : 0;
  if (steps < 2 || point.algorithm != "vamp" || !point.has("rate.theory")) return false;
  const double last_ratio =
      point.mean("delta.theory", steps - 1).value / point.mean("delta.theory", steps - 2).value;
  return point.mean("mu_order").value > point.mean("mu_rho").value &&
         !is_late_rate(last_ratio, point.mean("rate.theory").value);
}

/// Returns a note that explains why the measured number of steps is missing, or why it exceeds the
/// prediction by more than one step. Returns "" if there is nothing to explain, or no known cause.
std::string note_on_steps(const Point& point, const Value& steps) {
  if (point.has("plateau") || !point.has("mu_rho")) return "";
  if (std::isnan(steps.measured)) {
    return fmt::format("not every seed reaches the tolerance in {} steps", point.length("delta"));
  }
  return steps.measured > steps.predicted + 1 && curve_lacks_outlier(point)
             ? "VAMP's outlier adds steps that are not predicted"
             : "";
}

PointResult result_of(const Point& point, const Json& settings, double tolerance) {
  PointResult result{{settings}};
  // Only a matched model is marked as ending at another fixed point. If the teacher differs from
  // the student, the limit always differs somewhat from the student's replica solution.
  if (!point.teacher && ends_elsewhere(point)) result.branch = Branch::kOtherFixedPoint;
  add_verdict(point, add_window(point, result), result);

  add_squared_error(point, value_of(point, "mse", "mse.theory"), result);
  if (point.has("leave_one_out")) {
    result.values[Quantity::kLeaveOneOut] =
        value_of(point, "leave_one_out", "leave_one_out.theory");
  }
  if (tolerance > 0 && point.has("variance")) {
    result.values[Quantity::kSteps] = value_of(
        {steps_of_seeds(point, "", tolerance), steps_of_seeds(point, ".theory", tolerance)},
        point.seeds.size());
    double& predicted = result.values[Quantity::kSteps].predicted;
    if (std::isnan(predicted)) predicted = steps_beyond_the_runs(point, tolerance);
    const std::string note = note_on_steps(point, result[Quantity::kSteps]);
    result.note += (result.note.empty() || note.empty() ? "" : "; ") + note;
  }
  return result;
}

Result result_at_time(const Point& point, const Json& settings, std::size_t t) {
  if (t > point.length("errors")) {
    throw InputError("the time {} was asked for, but the runs of {} have {} steps", t, point.name(),
                     point.length("errors"));
  }
  Result result{settings};
  result.settings["t"] = t;
  if (curve_lacks_outlier(point))
    result.note = "At finite N, VAMP’s outlier makes the late Δ fall more slowly than the line.";
  add_squared_error(point, value_of(point, "errors", "errors.theory", t - 1), result);
  result.values[Quantity::kDelta] = value_of(point, "delta", "delta.theory", t - 1);
  if (result[Quantity::kDelta].measured < fit_floor(point.mean("variance", t - 1).value)) {
    result.note = "Far down, the measured Δ ends at the rounding error.";
  }
  return result;
}

}  // namespace

bool takes_one_step(const Point& point) {
  return point.likelihood == "gaussian" && point.schedule.plain();
}

bool is_compared_with(const Point& point, const std::string& rate) {
  const double ratio = mean_or_nan(point, "rate.predicted").value / mean_or_nan(point, rate).value;
  return std::abs(ratio - 1) < kRateAccuracy && !point.has("rate.slack");
}

bool ends_elsewhere(const Point& point) { return mean_or_nan(point, "elsewhere").value > 0; }

Estimate mean_or_nan(const Point& point, const std::string& reading) {
  return point.has(reading) ? point.mean(reading) : Estimate{NAN, NAN};
}

SweepResults::SweepResults(const Points& points, const Questions& asked) {
  const std::vector<Json> settings = settings_of(points);
  for (std::size_t k = 0; k < points.size(); ++k) {
    at_end.push_back(result_of(points[k], settings[k], asked.tolerance));
    if (!asked.times) continue;
    in_time.emplace_back();
    for (std::size_t t = asked.times->first; t <= asked.times->second; ++t) {
      in_time[k].push_back(result_at_time(points[k], settings[k], t));
    }
  }
}

Results SweepResults::all_in_time() const {
  Results all;
  for (const Results& of_point : in_time) all.insert(all.end(), of_point.begin(), of_point.end());
  return all;
}

}  // namespace tapdyn

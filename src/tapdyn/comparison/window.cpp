// Implements window.hpp: the choice of the window, the times over which a rate is fitted to
// Delta(t, t - 1).

#include "tapdyn/comparison/window.hpp"

#include "tapdyn/comparison/chance.hpp"
#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {
namespace {

/// The relative accuracy of the theory's ratio Delta(t)/Delta(t - 1). Two rates count as equal if
/// their relative difference is below this value.
constexpr double kSameRate = 1e-4;

/// Two rates must differ by this share to be told apart. With closer ones, Delta seems to fall at
/// one steady ratio.
constexpr double kDistinctRates = 0.01;

/// A window whose start is moved later than the default must keep this many times.
constexpr std::size_t kFewestLateTimes = 5;

/// The latest time t <= last such that `holds` is true for all of 2, ..., t. The least result is 1.
std::size_t last_while(std::size_t last, const std::function<bool(std::size_t)>& holds) {
  std::size_t t = 1;
  while (t < last && holds(t + 1)) ++t;
  return t;
}

/// Chooses the times over which a rate is fitted. Each rule is one function. The rules use the run
/// only to find where its rounding error begins, so they cannot pick times at which it fits well.
/// "The curve" below is the theory's Delta(t, t - 1).
class RateWindow {
 public:
  RateWindow(const std::optional<LateTheory>& limit, ConstSpan delta, const Measurement& measured,
             const RunScale& scale)
      : delta_(delta),
        measured_(measured),
        scale_(scale),
        steps_(delta.size() - 1),
        late_rate_(limit ? limit->rate : std::nullopt),
        has_outlier_(limit && has_outlier(*limit, scale.schedule)),
        floor_(std::max(fit_floor(std::max(field_variance(), scale.f_size)), scale.file_floor)) {}

  /// Returns the window and a flag. The flag is true if the rate in the window is set by an outlier
  /// that does not show in the theory's Delta.
  [[nodiscard]] std::pair<Window, bool> choose() const {
    const std::size_t last = last_above_rounding(last_for_finite_matrix());
    const std::size_t end_of_curve = std::min(last_of_curve_, last_before_outlier(last));
    if (const auto first = first_of_outlier_alone(end_of_curve, last)) {
      return {{*first, last, false, floor_}, true};
    }
    Window window{default_first(end_of_curve), end_of_curve, false, floor_};
    if (needs_later_start(window)) window.first = late_first(window);
    return {window, false};
  }

 private:
  /// An outlier is an eigenvalue of the order parameters' map that is slower than the rest of the
  /// step's Jacobian (docs/theory.md).
  static bool has_outlier(const LateTheory& limit, const Schedule& schedule) {
    const std::optional<double> without = scheduled_mu_rho(limit.rates.mu_rho, schedule);
    return limit.rate && without && *without < (1 - kDistinctRates) * *limit.rate;
  }

  [[nodiscard]] double field_variance() const { return measured_.c_rho(steps_, steps_); }
  [[nodiscard]] double ratio_at(std::size_t t) const { return delta_[t] / delta_[t - 1]; }

  /// The size of Delta in the first step under the schedule. That is normally Delta(1). The pinned
  /// algorithm's first step ignores the schedule and is larger, so the size is also estimated from
  /// Delta(2), and the smaller value is taken.
  [[nodiscard]] double first_step() const {
    const double kept = std::max(square(scale_.schedule.damping), 1 - scale_.schedule.update_share);
    return kept > 0 && steps_ > 1 ? std::min(delta_[1], delta_[2] / kept) : delta_[1];
  }

  // The rules below decide where a window must end.

  /// Returns the last time at which the theory for infinite N can describe a finite matrix. Powers
  /// of an n x n random matrix behave as for infinite n only up to an exponent of about sqrt(n).
  /// Here n is the effective dimension, RunScale::directions.
  [[nodiscard]] std::size_t last_for_finite_matrix() const {
    constexpr double kStepsPerRoot = 2;
    const auto reach = static_cast<std::size_t>(kStepsPerRoot * std::sqrt(scale_.directions));
    return std::min({steps_, kLastJudgedStep, reach});
  }

  /// Returns the last time, up to `last`, before rounding error dominates Delta. `floor_` is the
  /// level of Delta below which rounding error matters. The result is the time just before the
  /// measured Delta falls to that level, or the predicted Delta falls well below it.
  [[nodiscard]] std::size_t last_above_rounding(std::size_t last) const {
    // The window ends once the predicted Delta is below `floor_` by this factor.
    constexpr double kSoonAfter = 100;
    return last_while(last, [&](std::size_t t) {
      return !(measured_.delta[t] <= floor_) && delta_[t] + chance_outlier(t) > floor_ / kSoonAfter;
    });
  }

  /// Whether enough sites get their first update in step t for Delta(t) to be predictable.
  ///
  /// Under an update share P, about M = N P (1 - P)^(t - 1) sites do, and that count scatters by
  /// sqrt(M). Each such site adds Delta(1)/(N P) to Delta(t), far more than any other site. The
  /// scatter that results must be at most a quarter of Delta(t), which takes about 16 sites.
  [[nodiscard]] bool first_updates_are_many(std::size_t t) const {
    constexpr double kMostShareOfDelta = 0.25;
    const double p = scale_.schedule.update_share;
    const double scatter = first_step() * std::sqrt(std::pow(1 - p, t - 1) / (scale_.samples * p));
    return scatter <= kMostShareOfDelta * delta_[t];
  }

  /// Whether the theory's Delta(t) is above its own rounding error. Under damping or an update
  /// share that Delta is a difference of larger terms, and so loses its digits as it falls.
  [[nodiscard]] bool theory_resolves(std::size_t t) const {
    constexpr double kLeastShareOfVariance = 1e-17;
    return scale_.schedule.plain() || delta_[t] > kLeastShareOfVariance * field_variance();
  }

  // The rules below deal with an outlier that does not show in the theory's Delta.

  /// Whether there is an outlier, but the theory's Delta falls faster than the outlier's rate. This
  /// happens for matched VAMP, which at infinite N never moves in its outlier's direction.
  [[nodiscard]] bool curve_lacks_outlier() const {
    return has_outlier_ && last_of_curve_ > 1 &&
           ratio_at(last_of_curve_) < (1 - kDistinctRates) * late_rate_.value_or(0);
  }

  /// The most that an outlier which the curve lacks adds to one instance's Delta(t). Finite-size
  /// fluctuations give it a squared size of about Delta(1)/n, where n is RunScale::directions, and
  /// it then shrinks at the late rate.
  [[nodiscard]] double chance_outlier(std::size_t t) const {
    if (!curve_lacks_outlier()) return 0;
    return first_step() * std::pow(late_rate_.value_or(0), t - 1) / scale_.directions;
  }

  [[nodiscard]] std::size_t last_with_outlier_below(double share_of_curve, std::size_t last) const {
    return last_while(
        last, [&](std::size_t t) { return chance_outlier(t) < share_of_curve * delta_[t]; });
  }

  /// The last time at which the error along the outlier's direction, chance_outlier(t), is under 1%
  /// of the theory's Delta. Up to t = 4 it may reach 10%, or there would often be no window.
  [[nodiscard]] std::size_t last_before_outlier(std::size_t last) const {
    constexpr double kUnseen = 0.01, kSlight = 0.1;
    return std::max(last_with_outlier_below(kUnseen, last),
                    std::min(last_with_outlier_below(kSlight, last), kFitStart - 1));
  }

  /// Returns the start of a window that ends at `last`, and in which the outlier makes up nearly
  /// all of Delta. Returns nothing under an update share. Also returns nothing if that window would
  /// be no longer than the one in which the theory's Delta holds, which ends at `end_of_curve`.
  [[nodiscard]] std::optional<std::size_t> first_of_outlier_alone(std::size_t end_of_curve,
                                                                  std::size_t last) const {
    // The outlier counts as all of Delta once it exceeds the theory's Delta by this factor.
    constexpr double kAlone = 1e4;
    const std::size_t alone = last_with_outlier_below(kAlone, last) + 1;
    if (scale_.schedule.update_share < 1 || last < alone + end_of_curve) return std::nullopt;
    return past_first_half(alone, last);
  }

  /// Returns the middle of the window from `first` to `last` as its new start, or `first` if the
  /// window is short. By chance, the error along an outlier's direction may start far smaller than
  /// expected, and so come to dominate Delta later than expected.
  static std::size_t past_first_half(std::size_t first, std::size_t last) {
    return last < first + 2 * kFewestLateTimes ? first : (first + last) / 2;
  }

  // The rules below decide where a window starts.

  /// The default start of a window that ends at `last`. A window that is cut short starts sooner,
  /// since the theory predicts the first steps too.
  [[nodiscard]] std::size_t default_first(std::size_t last) const {
    if (last >= std::min(steps_, 2 * kFitStart)) return kFitStart;
    return last > kFewestFitPoints ? 2 : 1;
  }

  /// Whether the window may begin before Delta's ratio is near the late rate. Damping makes the
  /// transient last many steps, and so does an outlier that takes over slowly.
  [[nodiscard]] bool needs_later_start(const Window& window) const {
    const std::optional<double> fitted = Window{window.first, window.last}.read(delta_);
    return fitted && (scale_.schedule.damping > 0 || !is_late_rate(*fitted, late_rate_));
  }

  /// Returns the time from which every ratio Delta(t)/Delta(t - 1) of the theory in the window
  /// passes is_late_rate(). If there is an outlier, past_first_half() may move that time later. If
  /// too few times would be left, the window keeps its start, and its fit is only an early ratio.
  [[nodiscard]] std::size_t late_first(const Window& window) const {
    std::size_t first = window.last;
    while (first > window.first && is_late_rate(ratio_at(first), late_rate_)) --first;
    if (first + kFewestLateTimes > window.last + 1) return window.first;
    return has_outlier_ ? past_first_half(first, window.last) : first;
  }

  ConstSpan delta_;  ///< The theory's Delta(t, t - 1).
  const Measurement& measured_;
  const RunScale& scale_;
  std::size_t steps_;
  std::optional<double> late_rate_;
  bool has_outlier_;
  double floor_;

  /// The last time at which the theory's Delta can describe one instance, if any outlier is
  /// ignored.
  std::size_t last_of_curve_ = last_while(std::min(steps_, kLastJudgedStep), [this](std::size_t t) {
    return first_updates_are_many(t) && theory_resolves(t);
  });
};

/// Whether the theory's Delta has come to fall at a steady rate that is neither mu_rho nor
/// mu_order. The formulas for those rates then contradict the recursion that they come from.
/// `field` is C_rho(t, t) at a late time.
bool contradicts_its_rates(ConstSpan delta, const Rates& rates, double field) {
  // Once Delta is below this fraction of C_rho, the recursion for Delta is linear.
  constexpr double kLinear = 1e-12;
  // Two successive ratios of Delta count as equal if they agree to this relative accuracy.
  constexpr double kSteady = 1e-6;
  std::size_t t = delta.size() - 1;
  // In a long run the predicted Delta underflows, so find the last time at which it has not.
  while (t > 0 && !std::isnormal(delta[t])) --t;
  if (t < 3 || delta[t] > kLinear * field) return false;
  const double ratio = delta[t] / delta[t - 1];
  const auto differs = [&](double other, double share) {
    return std::abs(other / ratio - 1) > share;
  };
  return !differs(delta[t - 1] / delta[t - 2], kSteady) && differs(rates.mu_rho, kDistinctRates) &&
         differs(rates.mu_order, kDistinctRates);
}

}  // namespace

std::optional<LateTheory> late_theory(const Record& theory) {
  const Json& limit = theory.json().at("limit");
  if (limit.is_null()) return std::nullopt;
  return LateTheory{{limit.at("mu_rho"), limit.at("mu_order"), limit.at("at")},
                    optional_number(limit.at("rate"))};
}

std::optional<double> Window::read(ConstSpan delta) const {
  if (last >= delta.size() || first + kFewestFitPoints > last + 1) return std::nullopt;
  const ConstSpan times = delta.subspan(first, last + 1 - first);
  if (plateau) return sum(times) / static_cast<double>(times.size());
  const auto fit = fit_rate_from(first, delta.first(last + 1), floor);
  return fit ? std::optional(fit->rate) : std::nullopt;
}

bool is_late_rate(double predicted, std::optional<double> late_rate) {
  // Under damping, Delta(t)/Delta(t - 1) nears the late rate only as 1/t, so no fit gives that rate
  // exactly. A fit counts as late if |ln(predicted/late_rate)| is within two bounds:
  // - A quarter of widest_rate_error(). That is 0.05 for a rate above 1/e, and more below.
  // - 15% of |ln(late_rate)|. The steps to converge are proportional to 1/|ln(rate)|, so the fit
  //   then gives their number to about 15%. This is the tighter bound for a rate near 1.
  constexpr double kShareOfWidestError = 0.25, kShareOfSteps = 0.15;
  return late_rate && std::abs(std::log(predicted / *late_rate)) <=
                          std::min(kShareOfWidestError * widest_rate_error(*late_rate),
                                   kShareOfSteps * std::abs(std::log(*late_rate)));
}

std::optional<LateFit> fit_late(const std::optional<LateTheory>& limit, ConstSpan delta,
                                const Measurement& measured, const RunScale& scale) {
  require_size("fit_late", measured.delta.size(), delta);
  const double late = limit ? limit->rate.value_or(NAN) : NAN;
  const std::size_t last = std::min(delta.size() - 1, kLastJudgedStep);
  const auto [window, slow_mode_leads] =
      limit && limit->rates.mu_rho > 1
          ? std::pair(Window{std::max(kFitStart, last / 2 + 1), last, true}, false)
          : RateWindow(limit, delta, measured, scale).choose();
  const auto value = window.read(measured.delta);
  const auto ideal = Window{window.first, window.last, window.plateau}.read(delta);
  if (!value || !ideal) return std::nullopt;
  // If the theory's Delta contradicts the formulas for the rate, the run is compared with the
  // formulas. Otherwise a wrong formula would never be tested.
  if (limit && scale.schedule.plain() &&
      contradicts_its_rates(delta, limit->rates, measured.c_rho(last, last))) {
    return LateFit{window, limit->rates.rate(), *value, *ideal, slow_mode_leads};
  }
  const bool is_late = !window.plateau && std::abs(*ideal / late - 1) < kSameRate;
  return LateFit{window, slow_mode_leads || is_late ? late : *ideal, *value, *ideal,
                 slow_mode_leads};
}

}  // namespace tapdyn

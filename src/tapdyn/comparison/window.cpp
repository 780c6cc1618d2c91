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

/// Two rates count as equal if their relative difference is below this value. The value is the
/// relative accuracy with which the theory computes Delta(t)/Delta(t - 1).
constexpr double kSameRate = 1e-4;

/// Two rates count as clearly different if their relative difference exceeds this value. If Delta
/// is a sum of two terms with closer rates than that, it appears to fall at a single rate.
constexpr double kDistinctRates = 0.01;

/// The start of a fit window is moved later only if at least this many times remain in the window.
constexpr std::size_t kFewestLateTimes = 5;

/// Tests holds(2), holds(3), ..., holds(last), and returns the time just before the first failure.
/// Returns `last` if no test fails. The result is never below 1.
std::size_t last_while(std::size_t last, const std::function<bool(std::size_t)>& holds) {
  std::size_t t = 1;
  while (t < last && holds(t + 1)) ++t;
  return t;
}

/// Chooses the window, the range of times over which a rate is fitted to Delta(t, t - 1). Each rule
/// for the window is one member function. In their names, "curve" means the predicted Delta.
///
/// The rules use the measured run only to find where its rounding error begins. They therefore
/// cannot pick the times at which the run happens to agree with the theory.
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

  /// Returns the fit window and a flag. The flag is true if Delta in the window is dominated by an
  /// outlier, a slowly decaying mode of the iteration, that the predicted Delta leaves out.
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
  /// Returns true if the late rate is clearly slower than mu_rho, after adjusting mu_rho for the
  /// damping or update share. The Jacobian of a step then has an outlier: one eigenvalue, which
  /// belongs to the order parameters, is larger in modulus than all others (docs/theory.md).
  static bool has_outlier(const LateTheory& limit, const Schedule& schedule) {
    const std::optional<double> without = scheduled_mu_rho(limit.rates.mu_rho, schedule);
    return limit.rate && without && *without < (1 - kDistinctRates) * *limit.rate;
  }

  [[nodiscard]] double field_variance() const { return measured_.c_rho(steps_, steps_); }
  [[nodiscard]] double ratio_at(std::size_t t) const { return delta_[t] / delta_[t - 1]; }

  /// Returns the predicted Delta of a first step that applies the run's damping or update share.
  /// That is normally Delta(1). However, the pinned algorithm takes its first step in full, so its
  /// Delta(1) is too large. The function therefore also extrapolates back from Delta(2), and
  /// returns the smaller of the two values.
  [[nodiscard]] double first_step() const {
    const double kept = std::max(square(scale_.schedule.damping), 1 - scale_.schedule.update_share);
    return kept > 0 && steps_ > 1 ? std::min(delta_[1], delta_[2] / kept) : delta_[1];
  }

  // The functions below decide at which time the fit window ends.

  /// Returns the last time at which the theory for infinite N can describe a run of finite size.
  /// Step t involves the t-th power of a random matrix, and such powers follow the theory only
  /// while t is below about sqrt(n), for the effective dimension n. So the result is at most
  /// 2 sqrt(n).
  [[nodiscard]] std::size_t last_for_finite_matrix() const {
    constexpr double kStepsPerRoot = 2;
    const auto reach = static_cast<std::size_t>(kStepsPerRoot * std::sqrt(scale_.directions));
    return std::min({steps_, kLastJudgedStep, reach});
  }

  /// Returns the last time, at most `last`, before rounding error dominates Delta. Rounding error
  /// matters once Delta is below `floor_`. The result is therefore the time just before the
  /// measured Delta reaches `floor_`, or the predicted Delta reaches floor_/100, whichever is
  /// first.
  [[nodiscard]] std::size_t last_above_rounding(std::size_t last) const {
    // The window ends once the predicted Delta falls to floor_/kSoonAfter, even if the measured
    // Delta is still above the level of rounding error, `floor_`.
    constexpr double kSoonAfter = 100;
    return last_while(last, [&](std::size_t t) {
      return !(measured_.delta[t] <= floor_) && delta_[t] + chance_outlier(t) > floor_ / kSoonAfter;
    });
  }

  /// Returns true if enough sites get their first update in step t for Delta(t) to be predictable.
  ///
  /// Under an update share P, about M = N P (1 - P)^(t - 1) sites are first updated in step t. Each
  /// of them adds Delta(1)/(N P) to Delta(t), far more than any other site adds. The count M has
  /// the standard deviation sqrt(M), which makes Delta(t) noisy. This function requires that noise
  /// to be at most a quarter of Delta(t), which means that M is at least about 16.
  [[nodiscard]] bool first_updates_are_many(std::size_t t) const {
    constexpr double kMostShareOfDelta = 0.25;
    const double p = scale_.schedule.update_share;
    const double scatter = first_step() * std::sqrt(std::pow(1 - p, t - 1) / (scale_.samples * p));
    return scatter <= kMostShareOfDelta * delta_[t];
  }

  /// Returns true if the predicted Delta(t) is larger than the rounding error of its computation.
  /// This can be false only under damping or an update share. The theory then computes Delta as a
  /// difference of larger terms, so a tiny Delta has no correct digits.
  [[nodiscard]] bool theory_resolves(std::size_t t) const {
    constexpr double kLeastShareOfVariance = 1e-17;
    return scale_.schedule.plain() || delta_[t] > kLeastShareOfVariance * field_variance();
  }

  // The functions below handle an outlier, a slowly decaying mode of the iteration, that is present
  // in a finite run but missing from the predicted Delta.

  /// Returns true if the iteration has an outlier (a slowly decaying mode), but the predicted Delta
  /// falls faster than that mode decays. This happens for VAMP with a matched model. At infinite N
  /// its error has no component along the outlier's eigenvector, so the theory omits the mode.
  [[nodiscard]] bool curve_lacks_outlier() const {
    return has_outlier_ && last_of_curve_ > 1 &&
           ratio_at(last_of_curve_) < (1 - kDistinctRates) * late_rate_.value_or(0);
  }

  /// Estimates the most that the outlier, a slowly decaying mode, adds to Delta(t) in a finite run
  /// beyond the theory's prediction. By chance, a run starts with an error along the outlier's
  /// eigenvector. The squared size of this error is about Delta(1)/n, for the effective dimension
  /// n, and shrinks by the late rate in each step. Returns 0 unless curve_lacks_outlier().
  [[nodiscard]] double chance_outlier(std::size_t t) const {
    if (!curve_lacks_outlier()) return 0;
    return first_step() * std::pow(late_rate_.value_or(0), t - 1) / scale_.directions;
  }

  [[nodiscard]] std::size_t last_with_outlier_below(double share_of_curve, std::size_t last) const {
    return last_while(
        last, [&](std::size_t t) { return chance_outlier(t) < share_of_curve * delta_[t]; });
  }

  /// Returns the last time at which the outlier's estimated contribution to Delta,
  /// chance_outlier(t), is under 1% of the predicted Delta. For t <= 4 the limit is 10% instead,
  /// because a limit of 1% would often leave no times to fit.
  [[nodiscard]] std::size_t last_before_outlier(std::size_t last) const {
    constexpr double kUnseen = 0.01, kSlight = 0.1;
    return std::max(last_with_outlier_below(kUnseen, last),
                    std::min(last_with_outlier_below(kSlight, last), kFitStart - 1));
  }

  /// Looks for a late fit window, ending at `last`, in which the outlier (a slowly decaying mode)
  /// makes up nearly all of Delta. Returns the start of that window. Returns nothing in two cases:
  /// - The run has an update share below 1.
  /// - The outlier dominates for no more than `end_of_curve` steps. The ordinary window, in which
  ///   Delta follows the theory, ends at `end_of_curve`, and is then the better choice.
  [[nodiscard]] std::optional<std::size_t> first_of_outlier_alone(std::size_t end_of_curve,
                                                                  std::size_t last) const {
    // The outlier is taken to make up all of Delta once its estimated contribution is this many
    // times the predicted Delta.
    constexpr double kAlone = 1e4;
    const std::size_t alone = last_with_outlier_below(kAlone, last) + 1;
    if (scale_.schedule.update_share < 1 || last < alone + end_of_curve) return std::nullopt;
    return past_first_half(alone, last);
  }

  /// Returns a later start for the window from `first` to `last`: the window's midpoint, or `first`
  /// itself if the window is too short to halve. The first half is dropped because an outlier may
  /// come to dominate Delta later than expected. That happens if the initial error along the
  /// outlier's eigenvector is, by chance, very small.
  static std::size_t past_first_half(std::size_t first, std::size_t last) {
    return last < first + 2 * kFewestLateTimes ? first : (first + last) / 2;
  }

  // The functions below decide at which time the fit window starts.

  /// Returns the default start of a fit window that ends at `last`. The start is normally
  /// kFitStart. If the window must end early, it starts at t = 2 or 1 instead, to have enough
  /// points. An early start is valid because the theory predicts the first steps too.
  [[nodiscard]] std::size_t default_first(std::size_t last) const {
    if (last >= std::min(steps_, 2 * kFitStart)) return kFitStart;
    return last > kFewestFitPoints ? 2 : 1;
  }

  /// Returns true if the window might start too early, before Delta(t)/Delta(t - 1) is near the
  /// late rate. That ratio needs many steps to settle under damping. It also settles slowly if an
  /// outlier comes to dominate Delta only gradually.
  [[nodiscard]] bool needs_later_start(const Window& window) const {
    const std::optional<double> fitted = Window{window.first, window.last}.read(delta_);
    return fitted && (scale_.schedule.damping > 0 || !is_late_rate(*fitted, late_rate_));
  }

  /// Returns a new start for the window: the time after which the predicted Delta(t)/Delta(t - 1)
  /// stays close to the late rate, as judged by is_late_rate(). If the iteration has an outlier,
  /// past_first_half() may move the start later still. If too few times would remain, the function
  /// returns the window's present start, and the fit then gives only an early ratio.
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

  /// The last time at which the predicted Delta can be compared with one run, if outliers are
  /// ignored. After this time, either too few sites get their first update for Delta to be
  /// predictable, or the prediction is only rounding error. The time is at most kLastJudgedStep.
  std::size_t last_of_curve_ = last_while(std::min(steps_, kLastJudgedStep), [this](std::size_t t) {
    return first_updates_are_many(t) && theory_resolves(t);
  });
};

/// Returns true if the theory contradicts itself, in that its predicted `delta` ends up falling at
/// a steady rate that is neither mu_rho nor mu_order. The formulas for those two rates are derived
/// from the recursion that gives `delta`, so one of them should match. `field` is the field's mean
/// square, C_rho(t, t), at a late time t.
bool contradicts_its_rates(ConstSpan delta, const Rates& rates, double field) {
  // Once Delta is below this fraction of C_rho, it is small enough that the theory's recursion for
  // Delta is linear.
  constexpr double kLinear = 1e-12;
  // Delta counts as falling at a steady rate if two successive values of Delta(t)/Delta(t - 1)
  // agree to this relative accuracy.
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
  // Under damping, Delta(t)/Delta(t - 1) approaches the late rate with an error of order 1/t, so no
  // fit gives that rate exactly. A fitted rate therefore counts as the late rate if
  // |ln(predicted/late_rate)| is within both of these bounds:
  // - A quarter of widest_rate_error(). This bound is 0.05 for a rate above 1/e, and larger for a
  //   smaller rate.
  // - 15% of |ln(late_rate)|. The number of steps to convergence is proportional to 1/|ln(rate)|,
  //   so the fit then gives that number to within about 15%. This bound is the tighter one for a
  //   rate near 1.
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
  // If the predicted Delta falls at a rate other than mu_rho or mu_order, compare the run with
  // max(mu_rho, mu_order) instead of with the predicted Delta. Otherwise a mistake in the formulas
  // for those rates would go unnoticed.
  if (limit && scale.schedule.plain() &&
      contradicts_its_rates(delta, limit->rates, measured.c_rho(last, last))) {
    return LateFit{window, limit->rates.rate(), *value, *ideal, slow_mode_leads};
  }
  const bool is_late = !window.plateau && std::abs(*ideal / late - 1) < kSameRate;
  return LateFit{window, slow_mode_leads || is_late ? late : *ideal, *value, *ideal,
                 slow_mode_leads};
}

}  // namespace tapdyn

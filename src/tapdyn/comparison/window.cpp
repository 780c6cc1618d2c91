#include "tapdyn/comparison/window.hpp"

#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// The accuracy of the theory's Delta, in each step.
constexpr double kSameRate = 1e-4;

/// The last time up to `last` before the condition first fails.
std::size_t last_while(std::size_t last, const std::function<bool(std::size_t)>& holds) {
  std::size_t t = 1;
  while (t < last && holds(t + 1)) ++t;
  return t;
}

/// The size of the first step that keeps to the schedule, as the pinned algorithm's first does not.
double first_step(ConstSpan delta, const Schedule& schedule) {
  const double kept = std::max(square(schedule.damping), 1 - schedule.update_share);
  return kept > 0 && delta.size() > 2 ? std::min(delta[1], delta[2] / kept) : delta[1];
}

/// The times over which the theory's own curve holds for one instance.
std::size_t last_of_curve(ConstSpan delta, std::size_t last, double field, const RunScale& scale) {
  constexpr double kResolved = 1e-17;  // Under a schedule Delta is a difference of covariances.
  constexpr double kFreshShare = 0.25;
  const double p = scale.schedule.update_share;
  return last_while(last, [&](std::size_t t) {
    // About N P (1 - P)^(t - 1) sites are renewed for the first time in step t, and each adds
    // Delta(1)/NP. The scatter of their count must be a small share of Delta(t).
    const double fresh =
        first_step(delta, scale.schedule) * std::sqrt(std::pow(1 - p, t - 1) / (scale.samples * p));
    return fresh <= kFreshShare * delta[t] &&
           (scale.schedule.plain() || delta[t] > kResolved * field);
  });
}

/// A window for the rate, and whether a slow mode has taken over in it.
std::pair<Window, bool> rate_window(std::optional<double> late, ConstSpan delta,
                                    const Measurement& measured, const RunScale& scale) {
  const std::size_t steps = delta.size() - 1;
  const double field = measured.c_rho(steps, steps);
  const double floor = fit_floor(std::max(field, scale.f_size));
  // Powers of a finite random matrix follow their limit for about the root of its order.
  const auto reach = static_cast<std::size_t>(2 * std::sqrt(scale.directions));
  const std::size_t curve = last_of_curve(delta, std::min(steps, kLastJudgedStep), field, scale);
  const bool slow = late && curve > 1 && delta[curve] < 0.99 * *late * delta[curve - 1];

  // A mode that the curve lacks is started by chance, with a squared size of about 1/directions.
  const auto mode = [&](std::size_t t) {
    return slow ? first_step(delta, scale.schedule) * std::pow(*late, t - 1) / scale.directions : 0;
  };
  // Rounding begins where the run shows it, and at the latest soon after the theory expects it.
  const std::size_t last = last_while(std::min({steps, kLastJudgedStep, reach}), [&](auto t) {
    return !(measured.delta[t] <= floor) && delta[t] + mode(t) > floor / 100;
  });
  const auto until = [&](double lead) {
    return last_while(last, [&](std::size_t t) { return mode(t) < lead * delta[t]; });
  };
  // The curve holds before the mode shows, and the late rate once the mode is all there is.
  // Where nothing else would be left, the first four times may hold a little more of it.
  constexpr double kUnseen = 0.01, kSlight = 0.1, kAlone = 1e4;
  const std::size_t unseen = std::max(until(kUnseen), std::min(until(kSlight), kFitStart - 1));
  const std::size_t early = std::min(curve, unseen), alone = until(kAlone) + 1;
  if (scale.schedule.update_share == 1 && last >= alone + early) {
    // By chance the mode may start far smaller, so the first half of a long window is left out.
    return {{last < alone + 2 * kFitStart ? alone : (alone + last) / 2, last, false, floor}, true};
  }
  // A window that is cut short starts sooner, since the theory knows the start too.
  const std::size_t first = early >= std::min(steps, 2 * kFitStart) ? kFitStart : early > 3 ? 2 : 1;
  return {{first, early, false, floor}, false};
}

/// Whether the theory's Delta has come to fall at a steady rate that is neither mu_rho nor
/// mu_order. The formulas for those rates then contradict the recursion that they come from.
bool contradicts_its_rates(ConstSpan delta, const Rates& rates, double field) {
  constexpr double kLinear = 1e-12;  // Below this share of C_rho, the recursion is linear.
  constexpr double kSteady = 1e-6;   // How well the theory knows the ratio of two steps there.
  constexpr double kApart = 0.01;    // Two rates closer than this blend into one steady ratio.
  std::size_t t = delta.size() - 1;
  while (t > 0 && !std::isnormal(delta[t])) --t;  // A long run underflows.
  if (t < 3 || delta[t] > kLinear * field) return false;
  const double ratio = delta[t] / delta[t - 1];
  const auto differs = [&](double other, double share) {
    return std::abs(other / ratio - 1) > share;
  };
  return !differs(delta[t - 1] / delta[t - 2], kSteady) && differs(rates.mu_rho, kApart) &&
         differs(rates.mu_order, kApart);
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

std::optional<LateFit> fit_late(const std::optional<LateTheory>& limit, ConstSpan delta,
                                const Measurement& measured, const RunScale& scale) {
  require_size("fit_late", measured.delta.size(), delta);
  const std::optional<double> late = limit ? limit->rate : std::nullopt;
  const std::size_t last = std::min(delta.size() - 1, kLastJudgedStep);
  const auto [window, slow_mode_leads] =
      limit && limit->rates.mu_rho > 1
          ? std::pair(Window{std::max(kFitStart, last / 2 + 1), last, true}, false)
          : rate_window(late, delta, measured, scale);
  const auto value = window.read(measured.delta);
  const auto ideal = Window{window.first, window.last, window.plateau}.read(delta);
  if (!value || !ideal) return std::nullopt;
  // A run is then held to the formulas, or else a wrong one would never be judged.
  if (limit && scale.schedule.plain() &&
      contradicts_its_rates(delta, limit->rates, measured.c_rho(last, last))) {
    return LateFit{window, limit->rates.rate(), *value, *ideal, slow_mode_leads};
  }
  const bool is_late = !window.plateau && late && std::abs(*ideal / *late - 1) < kSameRate;
  return LateFit{window, slow_mode_leads || is_late ? late.value_or(0) : *ideal, *value, *ideal,
                 slow_mode_leads};
}

}  // namespace tapdyn

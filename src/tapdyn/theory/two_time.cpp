// Implements two_time.hpp: the theory's prediction for a whole run.

#include "tapdyn/theory/two_time.hpp"

#include <cmath>
#include <limits>

#include "tapdyn/support/error.hpp"
#include "tapdyn/support/progress.hpp"
#include "tapdyn/theory/history.hpp"
#include "tapdyn/theory/order_parameters.hpp"

namespace tapdyn {
namespace {

/// With damping or an update share, Delta is computed by the class History. Its values are reliable
/// only down to this fraction of C_rho(t, t). Below that, rounding error becomes visible, so Delta
/// is extrapolated instead.
constexpr double kResolvedByHistory = 1e-21;

/// steps_to_tolerance() computes at most this many steps with the class History, and extrapolates
/// Delta after that. The limit is needed because T steps of a History cost T^2/2 two-time
/// quadratures.
constexpr std::size_t kLongestHistory = 160;

/// Returns Delta(t, t - 1) for t up to `steps`, for a run without damping or an update share. In
/// such a run each value follows from the previous one, so the full matrix C_phi(t, s) is not
/// needed.
///
/// The difference between successive fields would eventually be lost in rounding. But once this
/// difference is small, the recursion is linear in it. So we scale the difference up before each
/// step, and multiply the resulting Delta by `scale` to undo the enlargement.
Vector step_sizes(const Recursion& recursion, std::size_t steps) {
  // Once Delta/C_phi is below this value, a step of the recursion is linear in the difference
  // between the two successive fields, to a relative accuracy of 1e-6.
  constexpr double kLinear = 1e-12;
  // To keep the difference between two successive fields above rounding error, the loop below
  // scales the difference up, by at most this factor per step. A larger factor would not help: a
  // difference that shrinks by more than this in one step is already mere rounding error.
  constexpr double kMostGain = 1e4;
  // Once the ratio of successive values of Delta changes by less than this fraction in a step, the
  // remaining values are extrapolated with that ratio.
  constexpr double kSteadyRatio = 1e-6;
  Vector delta = filled_vector(steps + 1, 0);
  FieldLaw s = recursion.start(), t = recursion.step(s).to;
  double distance = t.c_phi, scale = 1;
  for (std::size_t time = 1; time <= steps; ++time) {
    if (scale < 1 && time > 3) {
      const double ratio = delta[time - 1] / delta[time - 2];
      if (std::abs(ratio * delta[time - 3] / delta[time - 2] - 1) < kSteadyRatio) {
        for (; time <= steps; ++time) delta[time] = delta[time - 1] * ratio;
        break;
      }
    }
    const double size = recursion.delta(t, s, distance);
    delta[time] = scale * size;
    if (delta[time] < std::numeric_limits<double>::min()) break;
    if (size < kLinear * t.c_phi) {
      const double gain = std::min(kMostGain, std::sqrt(kLinear * t.c_phi / size));
      s = {t.kappa + gain * (s.kappa - t.kappa), t.c_phi + gain * (s.c_phi - t.c_phi),
           t.nu + gain * (s.nu - t.nu)};
      distance *= square(gain);
      scale /= square(gain);
    }
    const auto from_t = recursion.step(t), from_s = recursion.step(s);
    distance = recursion.next_distance(from_t, from_s, distance);
    s = from_s.to;
    t = from_t.to;
  }
  return delta;
}

/// Throws ParameterError if computing the prediction would take minutes.
///
/// This can happen for VAMP with an update share below 1 and slight noise. VAMP's nu can then fall
/// a thousandfold in a few steps, while rho stays large. As a result, the integrand of an average
/// over two times has narrow, strongly curved regions that lie far apart. If the regions have the
/// size `width` and are `distance` apart, the quadrature needs (distance/width)^2 times as many
/// nodes as it normally does.
void refuse_slow_averages(const Recursion& recursion, std::size_t steps, const Schedule& schedule) {
  // The largest accepted cost of a prediction, which corresponds to about 10 s on two cores. The
  // cost is a sum over all the two-time averages. An average that needs k times the normal number
  // of quadrature nodes adds k to the sum.
  constexpr double kMostWork = 6e5;
  const Likelihood& student = recursion.student();
  FieldLaw field = recursion.start();
  Recursion::Step step;
  double work = 0, least_nu = field.nu;
  // Count the cost of at most kLongestHistory steps, because most runs converge within that many.
  const std::size_t times = std::min(steps, kLongestHistory);
  for (std::size_t t = 1; t <= times; ++t) {
    step = recursion.step(field, schedule.update_share, step);
    // Only an algorithm that changes nu can make the quadrature slow. If the first step leaves nu
    // unchanged, we assume that nu is constant, and skip the rest of the check.
    if (t == 1 && step.to.nu == field.nu) return;
    field = damped(field, step.to, 1 - schedule.damping);
    const double spread = std::sqrt(field.c_phi) / field.nu;
    const double distance = std::min(student.feature_reach(field.nu), spread);
    work += static_cast<double>(times) * square(distance / student.feature_width(field.nu));
    least_nu = t == 1 ? field.nu : std::min(least_nu, field.nu);
  }
  if (work > kMostWork) {
    throw ParameterError(
        "with `update_share` {} and so little noise, VAMP's nu falls to {:.2g} while rho stays "
        "large, and its theory would take minutes; raise `update_share` or the noise, or take "
        "fewer `steps` than {}",
        schedule.update_share, least_nu, steps);
  }
}

/// Returns true if the predicted C_rho has stopped changing at time t: row t equals row t - 1 to
/// within the quadrature's error. The quadrature can be too inaccurate to show this, so a small
/// enough Delta(t, t - 1) also counts. By the Cauchy-Schwarz inequality, no entry of the row
/// changes by more than sqrt(Delta C_rho).
bool has_converged(const Prediction& p, std::size_t t) {
  constexpr double kConverged = 1e-12;
  const double allowed = kConverged * p.c_rho(t, t);
  if (p.delta[t] <= kConverged * allowed) return true;
  for (std::size_t s = 1; s <= t; ++s) {
    if (!(std::abs(p.c_rho(t, s) - p.c_rho(t - 1, std::min(s, t - 1))) <= allowed)) return false;
  }
  return true;
}

/// Fills in kappa, nu and C_rho for the times after `last`, by repeating their values at `last`.
/// The prediction must have converged by then, so that rho(t) equals rho(last) to within the
/// prediction's accuracy.
void repeat_last_time(Prediction& p, std::size_t last) {
  for (std::size_t t = 1; t < p.kappa.size(); ++t) {
    for (Vector* values : {&p.kappa, &p.nu}) (*values)[t] = (*values)[std::min(t, last)];
    const Span line = row(p.c_rho, t);
    if (t > last) std::copy_n(&p.c_rho(last, 0), last + 1, line.begin());
    std::ranges::fill(line.subspan(last + 1), line[last]);
  }
}

/// Fills in delta[t] for t > last as a geometric sequence. Its ratio is the geometric mean of
/// delta[t]/delta[t - 1] over the last few steps up to `last`.
void extrapolate(Vector& delta, std::size_t last) {
  const std::size_t span = std::min<std::size_t>(4, last - 1);
  if (span == 0 || delta[last] == 0) return;
  const double ratio = std::pow(delta[last] / delta[last - span], 1.0 / static_cast<double>(span));
  for (std::size_t t = last + 1; t < delta.size(); ++t) delta[t] = delta[t - 1] * ratio;
}

}  // namespace

Prediction predict(const Recursion& recursion, std::size_t steps, const Schedule& schedule) {
  if (schedule.update_share < 1) refuse_slow_averages(recursion, steps, schedule);
  const Vector zeros = filled_vector(steps + 1, 0);
  Prediction out{zero_matrix(steps + 1, steps + 1), zeros, zeros, zeros, false, zeros,
                 find_limit(recursion, schedule)};
  out.settles_elsewhere = out.limit && !out.limit->solves_tap();
  out.nu[0] = recursion.start().nu;
  if (schedule.plain()) out.delta = step_sizes(recursion, steps);

  History history(recursion, schedule);
  Progress progress("times of the theory", steps);
  std::size_t t = 0;
  for (bool converged = false; t < steps && !converged; progress.set(t)) {
    history.advance();
    const FieldLaw& now = history.field(++t);
    std::tie(out.kappa[t], out.nu[t], out.chi[t]) = std::tuple(now.kappa, now.nu, history.eta());
    for (std::size_t s = 1; s <= t; ++s) {
      const double c_phi = (now.c_phi + history.field(s).c_phi - history.distance(s)) / 2;
      out.c_rho(t, s) = out.c_rho(s, t) = c_phi + recursion.q0() * out.kappa[t] * out.kappa[s];
    }
    if (schedule.plain()) {
      converged = has_converged(out, t);
    } else {
      out.delta[t] = recursion.delta(now, history.field(t - 1), history.distance(t - 1));
      converged = out.delta[t] <= kResolvedByHistory * out.c_rho(t, t);
    }
  }
  repeat_last_time(out, t);
  // If the field has converged early, at time t, fill in the remaining entries of chi. chi lags the
  // field by one step, because chi(t + 1) is an average over the field at time t. So one more step
  // is needed to get the final value of chi.
  if (t < steps)
    std::ranges::fill(Span(out.chi).subspan(t + 1), recursion.step(history.field(t)).eta);
  if (t < steps && !schedule.plain()) extrapolate(out.delta, t);
  return out;
}

std::optional<std::size_t> steps_to_tolerance(const Recursion& recursion, const Schedule& schedule,
                                              double tolerance, std::size_t most_steps) {
  if (schedule.update_share < 1) refuse_slow_averages(recursion, most_steps, schedule);
  Vector delta =
      schedule.plain() ? step_sizes(recursion, most_steps) : filled_vector(most_steps + 1, 0);
  History history(recursion, schedule);
  FieldLaw field = recursion.start();
  bool extrapolated = false;
  for (std::size_t t = 1; t <= most_steps; ++t) {
    if (schedule.plain()) {
      field = recursion.step(field).to;
    } else if (!extrapolated) {
      history.advance();
      field = history.field(t);
      delta[t] = recursion.delta(field, history.field(t - 1), history.distance(t - 1));
      extrapolated =
          t == kLongestHistory || delta[t] <= kResolvedByHistory * recursion.variance(field);
      if (extrapolated) extrapolate(delta, t);
    }
    if (delta[t] <= square(tolerance) * recursion.variance(field)) return t;
  }
  return std::nullopt;
}

Prediction predict(const Likelihood& likelihood, const ReplicaSolution& rs, std::size_t steps) {
  return predict(Recursion(likelihood, {likelihood}, rs), steps);
}

}  // namespace tapdyn

// Implements limit.hpp: the theory for infinite time.

#include "tapdyn/theory/limit.hpp"

#include "tapdyn/numeric/root.hpp"
#include "tapdyn/theory/averages.hpp"
#include "tapdyn/theory/order_parameters.hpp"

namespace tapdyn {
namespace {

/// Returns the level at which Delta settles when the fixed point is unstable (beyond the AT line).
/// One step maps E[(phi(t) - phi(s))^2] to a new value, and the plateau is the positive fixed point
/// of this map. The search is restricted to values below 2 C_phi, which is the value for
/// independent phi(t) and phi(s).
double plateau_of(const Recursion& recursion, const Recursion::Step& step) {
  const auto distance = [&](double x) { return 2 * step.from.c_phi * x / (1 + x); };
  const auto growth = [&](double x) {
    return recursion.next_distance(step, step, distance(x)) / distance(x) - 1;
  };
  return distance(positive_root(growth, 0.1, "the plateau beyond the AT line"));
}

/// Returns Limit::overlap, which is the cosine of the angle between the teacher's weights and the
/// estimated weights, divided by sqrt(alpha). The estimate is X^T (lambda K + I)^-1 gamma, where K
/// is the prior covariance. The formula follows from writing gamma = b theta + noise, where the
/// noise is white and has the variance r.
double weight_overlap(const Recursion& recursion, const Recursion::Step& step) {
  const double b = step.theta_gamma / recursion.q0(), scale = recursion.teacher().scale;
  const double r = step.gamma_gamma - recursion.q0() * square(b);
  // `first` is tr F/N and `second` is tr F^2/N, where F = K (lambda K + I)^-1 and K is the prior
  // covariance.
  const double first = step.a.tau(), second = square(first) * (1 + step.a.sigma_a2);
  return b * first *
         std::sqrt(scale / (square(b) * scale * second + r * (first - step.a.lambda * second)));
}

/// Returns Limit::rate, the rate late in a run. It is the larger of mu_rho and mu_order, after both
/// have been adjusted for the schedule's damping or update share.
std::optional<double> late_rate(const Recursion& recursion, const Limit& limit,
                                const Schedule& schedule) {
  if (schedule.plain()) return limit.rates.rate();
  const std::optional<double> of_phi = scheduled_mu_rho(limit.rates.mu_rho, schedule);
  if (!of_phi) return std::nullopt;
  return std::max(*of_phi, order_parameter_rate(recursion, limit.field, 1 - schedule.damping,
                                                schedule.update_share));
}

Limit limit_at(const Recursion& recursion, const FieldLaw& point, const Schedule& schedule) {
  const Recursion::Step step = recursion.step(point);
  Limit limit{.field = point,
              .a = step.a,
              .eta = step.eta,
              .mse = squared_error(recursion, point),
              .rates = convergence_rates(recursion, point),
              .rate = {},
              .overlap = weight_overlap(recursion, step)};
  if (limit.rates.mu_rho > 1) limit.plateau = plateau_of(recursion, step);
  limit.rate = late_rate(recursion, limit, schedule);
  return limit;
}

}  // namespace

double squared_error(const Recursion& recursion, const FieldLaw& field) {
  const auto [E, theta, site] =
      one_time(recursion.student(), recursion.teacher().likelihood,
               field_law(recursion.q0(), field.kappa, field.c_phi), field.nu);
  return recursion.q0() - 2 * E(theta * site.m) + E(site.m * site.m);
}

// theta and rho = kappa theta + phi are jointly Gaussian with zero mean. The probability that their
// signs differ is therefore arccos(c)/pi, where c is their correlation. The call of atan2 computes
// arccos(c).
double leave_one_out_error(const Recursion& recursion, const FieldLaw& field) {
  if (field.kappa == 0) return 0.5;
  return std::atan2(std::sqrt(field.c_phi), field.kappa * std::sqrt(recursion.q0())) /
         std::numbers::pi;
}

std::optional<double> scheduled_mu_rho(double mu_rho, const Schedule& schedule) {
  const auto [damping, share] = schedule;
  if (damping > 0 && share < 1) return std::nullopt;
  if (damping > 0) return square(damping + (1 - damping) * std::sqrt(mu_rho));
  return share < 1 ? 1 - share * (1 - mu_rho) : mu_rho;
}

bool Limit::solves_tap(double within) const {
  constexpr double kRounding = 1e-13;
  return std::abs(1 / eta - 1 / a.tau()) <= within * std::abs(a.lambda) + kRounding / eta;
}

std::optional<Limit> find_limit(const Recursion& recursion, const Schedule& schedule) {
  // The search for the fixed point uses at least this value for 1 - damping and for the update
  // share. With smaller values, the order parameters would follow the same path to the fixed point,
  // but would need more steps.
  constexpr double kLeastPace = 0.1;
  schedule.check();
  const std::optional<FieldLaw> point =
      settle(recursion, std::max(1 - schedule.damping, kLeastPace),
             std::max(schedule.update_share, kLeastPace));
  return point ? std::optional(limit_at(recursion, *point, schedule)) : std::nullopt;
}

Limit solve_true_replica(const Likelihood& student, const Teacher& teacher,
                         const Spectrum& spectrum) {
  const Recursion vamp(student, teacher, spectrum);
  for (const double pace : {1.0, 0.5, 0.1}) {
    if (const std::optional<FieldLaw> point = settle(vamp, pace)) {
      return limit_at({student, teacher, vamp.step(*point).a}, *point, {});
    }
  }
  throw RunError(
      "no replica solution was found for this teacher: VAMP's recursion does not settle");
}

}  // namespace tapdyn

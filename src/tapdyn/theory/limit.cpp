// Implements limit.hpp: the theory for infinite time.

#include "tapdyn/theory/limit.hpp"

#include "tapdyn/numeric/root.hpp"
#include "tapdyn/theory/averages.hpp"
#include "tapdyn/theory/order_parameters.hpp"

namespace tapdyn {
namespace {

/// The plateau of Delta beyond the AT line: the positive value of E[(phi(t) - phi(s))^2] that one
/// step leaves unchanged. The plateau lies below 2 C_phi, which is the value for independent
/// fields.
double plateau_of(const Recursion& recursion, const Recursion::Step& step) {
  const auto distance = [&](double x) { return 2 * step.from.c_phi * x / (1 + x); };
  const auto growth = [&](double x) {
    return recursion.next_distance(step, step, distance(x)) / distance(x) - 1;
  };
  return distance(positive_root(growth, 0.1, "the plateau beyond the AT line"));
}

/// Returns Limit::overlap: the cosine between the teacher's weights and their estimate, divided by
/// sqrt(alpha). The estimate is X^T (lambda K + I)^-1 gamma, where K is the prior covariance. The
/// code writes gamma as b theta plus white noise of variance r.
double weight_overlap(const Recursion& recursion, const Recursion::Step& step) {
  const double b = step.theta_gamma / recursion.q0(), scale = recursion.teacher().scale;
  const double r = step.gamma_gamma - recursion.q0() * square(b);
  // These are tr F/N and tr F^2/N, for F = K (lambda K + I)^-1.
  const double first = step.a.tau(), second = square(first) * (1 + step.a.sigma_a2);
  return b * first *
         std::sqrt(scale / (square(b) * scale * second + r * (first - step.a.lambda * second)));
}

/// Limit::rate: the larger of mu_rho and mu_order, each as the schedule changes it.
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

// theta and rho = kappa theta + phi are jointly Gaussian. Their signs differ with the chance
// angle/pi, where the angle's cosine is their correlation.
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
  // Both 1 - damping and the update share are raised to at least this value. With a smaller value,
  // the order parameters would follow the same path, only in more steps.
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

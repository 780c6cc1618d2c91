// Implements recursion.hpp: one step of the dynamical functional theory.

#include "tapdyn/theory/recursion.hpp"

#include <cmath>

#include "tapdyn/theory/averages.hpp"
#include "tapdyn/theory/pair.hpp"

namespace tapdyn {
namespace {

/// Evaluates eq. 28 for C_phi, at one time (T = double) or at two times t and s (T = TimePair).
/// - gamma_gamma is E[gamma(t) gamma(s)].
/// - ratio_ratio is kappa(t) kappa(s)/kappa^2.
/// - lambda2 is lambda^2.
/// - scale is the teacher's variance of theta divided by q. It is 1 in the paper.
///
/// VAMP has a different matrix A at each time. For VAMP, sigma_a2 is tr A(t)A(s)/N, lambda2 is
/// lambda(t) lambda(s), and kappa and lambda are the means of their values at t and s.
template <typename T>
T c_phi(T gamma_gamma, T ratio_ratio, T sigma_a2, T kappa, T lambda, T lambda2, double q,
        double scale) {
  return sigma_a2 * gamma_gamma + scale * ratio_ratio * (kappa - sigma_a2 * (lambda + q * lambda2));
}

/// Returns tr (A_a - A_b)^2/N, where A_a and A_b are the matrices of eq. 19 for `a` and `b`.
/// Expanding the square gives the cross term tr A_a A_b/N = (nu_a - nu_b)/(lambda_a - lambda_b).
/// The code writes nu_a - nu_b as kappa_a - kappa_b, which is equal because kappa = nu - 1/q.
double matrix_distance(const ReplicaSolution& a, const ReplicaSolution& b) {
  return a.sigma_a2 + b.sigma_a2 - 2 * (a.kappa - b.kappa) / (a.lambda - b.lambda);
}

/// Returns the smallest difference between two lambdas for which matrix_distance() is accurate. For
/// a smaller difference, matrix_distance() loses too many digits to rounding, and the caller uses
/// an approximation that is quadratic in the difference. At the returned threshold, both methods
/// have a relative error below 1e-5.
double close_lambdas(const ReplicaSolution& a) { return 2e-3 / (a.tau() * (1 + a.sigma_a2)); }

/// Returns the variance `value`, or 0 if rounding has made it negative. Throws RunError if `value`
/// is not finite.
double checked_variance(double value) {
  if (!std::isfinite(value)) throw RunError("the recursion of eqs. 27-29 diverged");
  return std::max(value, 0.0);
}

const Teacher& checked_teacher(const Teacher& teacher, const Likelihood& student) {
  if (!(teacher.scale > 0 && std::isfinite(teacher.scale))) {
    throw InputError("the teacher's scale is {}, but must be positive and finite", teacher.scale);
  }
  if (teacher.likelihood.binary() != student.binary()) {
    throw InputError("the teacher's and the student's labels must both be binary, or both real");
  }
  return teacher;
}

}  // namespace

Recursion::Step Recursion::step(const FieldLaw& from, double share, const Step& before) const {
  const Likelihood* opening = from.kappa == 0 && from.c_phi == 0 ? variant_.opening.get() : nullptr;
  const auto [E, theta, site] =
      one_time(opening != nullptr ? *opening : student_, teacher_.likelihood,
               field_law(q0(), from.kappa, from.c_phi), from.nu);
  Step now{.from = from, .eta = E(site.dm), .opening = opening};
  if (opening != nullptr) share = 1;
  if (variant_.factor != nullptr) now.factor = variant_.factor(fixed_, now.eta);
  const auto f = now.factor * site.gamma(now.eta);  // eq. 29
  now.f_f = E(f * f);
  now.theta_gamma = std::lerp(before.theta_gamma, E(theta * f), share);
  now.gamma_gamma = std::lerp(before.gamma_gamma, now.f_f, share);
  return through_matrix(now);
}

Recursion::Step Recursion::through_matrix(Step now) const {
  choose_matrix(now);
  const auto& [q, tau, lambda, nu, kappa, sigma_a2] = now.a;
  now.ratio = now.theta_gamma / (q0() * lambda);
  now.to = {.kappa = kappa * now.ratio,  // eq. 27
            .c_phi = checked_variance(c_phi(now.gamma_gamma, square(now.ratio), sigma_a2, kappa,
                                            lambda, square(lambda), q, teacher_.scale)),
            .nu = nu};
  return now;
}

Recursion::Step Recursion::step(const FieldLaw& from) const { return step(from, 1, {}); }

double Recursion::phi_distance(const Step& t, const Step& s, double gamma_distance) const {
  const double gap = t.a.lambda - s.a.lambda;
  const double a_distance = std::abs(gap) > close_lambdas(t.a)
                                ? matrix_distance(t.a, s.a)
                                : square(gap) * (t.a_slope2 + s.a_slope2) / 2;
  const TimePair result =
      c_phi<TimePair>({t.gamma_gamma, s.gamma_gamma, gamma_distance},
                      TimePair::product(t.ratio, s.ratio), {t.a.sigma_a2, s.a.sigma_a2, a_distance},
                      TimePair::mean(t.a.kappa, s.a.kappa), TimePair::mean(t.a.lambda, s.a.lambda),
                      TimePair::product(t.a.lambda, s.a.lambda), q_, teacher_.scale);
  return checked_variance(result.distance);
}

double Recursion::f_distance(const Step& t, const Step& s, double phi_distance) const {
  return two_time_distance(student_, teacher_.likelihood, q0(), t, s, phi_distance);
}

void Recursion::choose_matrix(Step& step) const {
  step.a = fixed_;
  if (spectrum_ == nullptr) return;
  const double lambda = 1 / step.eta - step.from.nu;  // eq. A.1b
  if (spectrum_->admits(lambda)) step.a = given_lambda(*spectrum_, q_, lambda);
  if (!(step.a.nu > 0)) {
    throw RunError("VAMP's recursion diverged: lambda = {:.4g} leaves no positive variance",
                   lambda);
  }
  const double gap = close_lambdas(step.a);
  step.a_slope2 = matrix_distance(given_lambda(*spectrum_, q_, lambda + gap / 2),
                                  given_lambda(*spectrum_, q_, lambda - gap / 2)) /
                  square(gap);
}

Recursion::Recursion(const Likelihood& student, const Teacher& teacher, const ReplicaSolution& rs,
                     Variant variant)
    : student_(student),
      teacher_(checked_teacher(teacher, student)),
      q_(rs.q),
      fixed_(rs),
      variant_(std::move(variant)) {}

Recursion::Recursion(const Likelihood& student, const Teacher& teacher, const Spectrum& spectrum)
    : student_(student),
      teacher_(checked_teacher(teacher, student)),
      q_(spectrum.q()),
      spectrum_(&spectrum) {}

void Schedule::check() const {
  if (!(damping >= 0 && damping < 1)) {
    throw ParameterError("`damping` is {}, but must be at least 0 and below 1", damping);
  }
  if (!(update_share > 0 && update_share <= 1)) {
    throw ParameterError("`update_share` is {}, but must be above 0 and at most 1", update_share);
  }
}

}  // namespace tapdyn

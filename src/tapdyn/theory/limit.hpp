// The theory for infinite time: the fixed point that an algorithm reaches, with its errors and
// rates.

#pragma once

#include <numbers>
#include <optional>

#include "tapdyn/theory/rates.hpp"

namespace tapdyn {

/// The fixed point of the order parameters that an algorithm reaches from its own start.
struct Limit {
  FieldLaw field;
  ReplicaSolution a;  ///< The matrix A at the fixed point, with its lambda.
  double eta = 0;     ///< E[m'].
  double mse = 0;     ///< E[(m - theta)^2], which is eta only for a matched replica solution.

  /// The rates, and the plateau, of undamped steps that renew every site. Beyond the AT line, where
  /// mu_rho > 1, rho never comes to rest, and Delta(t, s) tends to `plateau`. On the stable side
  /// `plateau` is 0.
  Rates rates;
  double plateau = 0;

  /// The late rate of one instance, with the run's damping and update share. It is empty if both
  /// are used at once, because no formula is known for that case.
  std::optional<double> rate;

  /// Returns the cosine of the angle between the estimated weights w and the teacher's, in the
  /// linear model theta = X w. `alpha` is N/features.
  [[nodiscard]] double cosine(double alpha) const { return overlap * std::sqrt(alpha); }
  /// The value of cosine(), divided by sqrt(alpha). This is not the overlap kappa of the field.
  double overlap = 0;

  /// Returns the fraction of new inputs that the estimated weights classify differently from the
  /// teacher's, if the inputs' directions are uniformly random. That fraction is the angle between
  /// the two weight vectors, divided by pi, however the training inputs were drawn.
  [[nodiscard]] double new_error(double alpha) const {
    return std::acos(cosine(alpha)) / std::numbers::pi;
  }

  /// Whether eta equals tau = tr K (lambda K + I)^-1/N, as the TAP equations require. K is the
  /// covariance, and lambda is that of the matrix A. 1/eta and 1/tau may differ by `within` times
  /// |lambda|.
  [[nodiscard]] bool solves_tap(double within = 1e-4) const;
};

/// E[(m - theta)^2], for the posterior mean m that a field with this law gives.
double squared_error(const Recursion& recursion, const FieldLaw& field);

/// The chance that rho_i and theta_i differ in sign. rho_i does not depend on its own label, so
/// this is the leave-one-out error: the error on a new input that is drawn like the training
/// inputs.
double leave_one_out_error(const Recursion& recursion, const FieldLaw& field);

/// Returns the late rate under a schedule, assuming that the order parameters have settled. Without
/// damping or an update share, that is mu_rho itself. Returns nothing if both are used at once,
/// because no formula is known for that case.
std::optional<double> scheduled_mu_rho(double mu_rho, const Schedule& schedule);

/// The limit that the recursion reaches from rho(0) = 0; nothing if the order parameters cycle or
/// diverge.
std::optional<Limit> find_limit(const Recursion& recursion, const Schedule& schedule = {});

/// The replica-symmetric solution for a teacher who differs from the student, which is VAMP's fixed
/// point. The result's rates are those of the fixed matrix Limit::a. Throws RunError if no solution
/// is found.
Limit solve_true_replica(const Likelihood& student, const Teacher& teacher,
                         const Spectrum& spectrum);

}  // namespace tapdyn

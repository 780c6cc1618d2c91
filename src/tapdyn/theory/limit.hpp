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

  /// The late rate of one instance under the schedule. Damping together with an update share has
  /// no formula.
  std::optional<double> rate;

  /// For K = X X^T, the cosine between the estimated weights and the teacher's.
  [[nodiscard]] double cosine(double alpha) const { return overlap * std::sqrt(alpha); }
  /// cosine()/sqrt(alpha).
  double overlap = 0;

  /// A perceptron's error on new isotropic inputs, whatever the training inputs were like. Two
  /// weight vectors at the angle a give different signs to the share a/pi of such inputs.
  [[nodiscard]] double new_error(double alpha) const {
    return std::acos(cosine(alpha)) / std::numbers::pi;
  }

  /// Whether eta equals A's tau, as the TAP equations need. 1/eta and 1/tau may differ by `within`
  /// times lambda.
  [[nodiscard]] bool solves_tap(double within = 1e-4) const;
};

/// E[(m - theta)^2], for the posterior mean m that a field with this law gives.
double squared_error(const Recursion& recursion, const FieldLaw& field);

/// The chance that rho_i and theta_i differ in sign. rho_i does not depend on its own label, so
/// this is the leave-one-out error: the error on a new input that is drawn like the training
/// inputs.
double leave_one_out_error(const Recursion& recursion, const FieldLaw& field);

/// The late rate under a schedule if the order parameters have settled: mu_rho itself for plain
/// steps. Damping together with an update share has no formula.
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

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
  /// The numbers that define the matrix A at the fixed point, such as lambda and sigma_a2.
  ReplicaSolution a;
  /// E[m'], the mean posterior variance at the fixed point.
  double eta = 0;
  /// The mean squared error E[(m - theta)^2]. It equals eta only at the replica solution of a
  /// matched model.
  double mse = 0;

  /// `rates` holds mu_rho, mu_order and the AT value. `plateau` is the value that Delta(t, s) tends
  /// to at late times. It is 0 if the fixed point is stable. It is positive beyond the AT line
  /// (mu_rho > 1), where rho never converges. Both members are computed for undamped steps that
  /// update every site.
  Rates rates;
  double plateau = 0;

  /// The rate of convergence late in a run at finite N, allowing for the run's damping or update
  /// share. The value is absent if the run uses both damping and an update share, because no
  /// formula is known for that case.
  std::optional<double> rate;

  /// Returns the cosine of the angle between the estimated weights and the teacher's weights w, in
  /// the linear model theta = X w. `alpha` is the number of samples per feature.
  [[nodiscard]] double cosine(double alpha) const { return overlap * std::sqrt(alpha); }
  /// The cosine of the angle between the estimated weights and the teacher's weights, divided by
  /// sqrt(alpha). Despite its name, this member is not kappa, the overlap of the field with theta.
  double overlap = 0;

  /// Returns the fraction of new inputs on which the estimated weights and the teacher's weights
  /// give different signs, if the new inputs point in uniformly random directions. This fraction is
  /// the angle between the two weight vectors, divided by pi. The formula holds for any
  /// distribution of the training inputs.
  [[nodiscard]] double new_error(double alpha) const {
    return std::acos(cosine(alpha)) / std::numbers::pi;
  }

  /// Returns true if the fixed point solves the TAP equations. They require eta = tau, where
  /// tau = tr K (lambda K + I)^-1/N, K is the covariance, and lambda comes from the member `a`. The
  /// test passes if |1/eta - 1/tau| <= within |lambda|, up to rounding.
  [[nodiscard]] bool solves_tap(double within = 1e-4) const;
};

/// Returns the mean squared error E[(m - theta)^2] of the posterior mean m = m_nu(rho, y), when rho
/// has the distribution `field`.
double squared_error(const Recursion& recursion, const FieldLaw& field);

/// Returns the probability that rho_i and theta_i differ in sign. Because rho_i does not depend on
/// the label y_i, this probability is the leave-one-out error. In other words, it is the error rate
/// on a new input from the same distribution as the training inputs.
double leave_one_out_error(const Recursion& recursion, const FieldLaw& field);

/// Returns the rate that replaces mu_rho when a run uses damping or an update share. Like mu_rho,
/// this rate assumes that the order parameters have converged. Returns mu_rho itself if `schedule`
/// has neither damping nor an update share. Returns nothing if it has both, because no formula is
/// known for that case.
std::optional<double> scheduled_mu_rho(double mu_rho, const Schedule& schedule);

/// Returns the fixed point that the recursion reaches from rho(0) = 0. Returns nothing if the order
/// parameters cycle or diverge.
std::optional<Limit> find_limit(const Recursion& recursion, const Schedule& schedule = {});

/// Returns the replica-symmetric solution for a teacher that may differ from the student. The
/// solution is found as the fixed point of VAMP's recursion. The rates in the result are not
/// VAMP's: they describe the fixed-matrix algorithm, run with the solution's matrix A (Limit::a).
/// Throws RunError if no solution is found.
Limit solve_true_replica(const Likelihood& student, const Teacher& teacher,
                         const Spectrum& spectrum);

}  // namespace tapdyn

// The theory's prediction for a whole run: C_rho(t, s), kappa(t) and Delta(t, t - 1), by eqs.
// 26-31.

#pragma once

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// What the dynamical functional theory predicts for times 0 to T, starting from rho(0) = 0.
struct Prediction {
  Matrix c_rho;  ///< C_rho(t, s), to a relative 1e-11.
  Vector kappa;  ///< kappa(t).
  Vector chi;    ///< chi(t) of eq. 29, which is eta(t); entry 0 is 0.

  /// Delta(t, t - 1); entry 0 is 0. Each step adds a relative error of at most 1e-4. At late times
  /// Delta is extrapolated, by multiplying it by a constant ratio in each step (docs/theory.md).
  Vector delta;

  /// Whether the algorithm's limit for infinite time fails to solve the TAP equations.
  bool settles_elsewhere = false;

  Vector nu = {};                   ///< nu(t), which only VAMP changes.
  std::optional<Limit> limit = {};  ///< The fixed point that the recursion tends to, if it has one.
};

/// Runs a recursion by deterministic quadrature. Steps after convergence cost nothing.
Prediction predict(const Recursion& recursion, std::size_t steps, const Schedule& schedule = {});

/// The first step t with Delta(t, t - 1) <= tolerance^2 C_rho(t, t), at which iterate --tolerance
/// would stop for infinite N. Nothing if there is none up to `most_steps`.
std::optional<std::size_t> steps_to_tolerance(const Recursion& recursion, const Schedule& schedule,
                                              double tolerance, std::size_t most_steps);

/// The paper's case, eqs. 27-29: the fixed matrix, and a teacher who is the student.
Prediction predict(const Likelihood& likelihood, const ReplicaSolution& rs, std::size_t steps);

}  // namespace tapdyn

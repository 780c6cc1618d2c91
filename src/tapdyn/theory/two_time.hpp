// The theory's prediction for a whole run (eqs. 26-31): C_rho(t, s), kappa(t) and Delta(t, t - 1).

#pragma once

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// What the dynamical functional theory predicts for times 0 to T, starting from rho(0) = 0.
struct Prediction {
  Matrix c_rho;  ///< C_rho(t, s), with a relative error of at most 1e-11.
  Vector kappa;  ///< kappa(t), the overlap of rho(t) with theta (eq. 27).
  Vector chi;    ///< chi[t] is chi(t) of eq. 29, the theory's value of eta(t). chi[0] is 0.

  /// delta[t] is Delta(t, t - 1), and delta[0] is 0. The relative error of delta[t] grows by at
  /// most 1e-4 per step. At late times Delta is extrapolated, by multiplying it by a constant ratio
  /// in each step (docs/theory.md).
  Vector delta;

  /// True if the algorithm is predicted to converge to a fixed point that does not solve the TAP
  /// equations.
  bool settles_elsewhere = false;

  Vector nu = {};                   ///< nu(t), which only VAMP changes.
  std::optional<Limit> limit = {};  ///< The fixed point that the recursion tends to, if it has one.
};

/// Returns the prediction for a run of `steps` steps. The averages are computed by quadrature, so
/// the result has no sampling error. Once the prediction has converged, the remaining steps are
/// filled in without further quadrature.
Prediction predict(const Recursion& recursion, std::size_t steps, const Schedule& schedule = {});

/// Returns the number of steps after which `iterate --tolerance` would stop for infinite N. This is
/// the first t with Delta(t, t - 1) <= tolerance^2 C_rho(t, t). Returns nothing if no t up to
/// `most_steps` meets this condition.
std::optional<std::size_t> steps_to_tolerance(const Recursion& recursion, const Schedule& schedule,
                                              double tolerance, std::size_t most_steps);

/// Returns the prediction in the paper's own setting (eqs. 27-29): the fixed-matrix algorithm on a
/// matched model.
Prediction predict(const Likelihood& likelihood, const ReplicaSolution& rs, std::size_t steps);

}  // namespace tapdyn

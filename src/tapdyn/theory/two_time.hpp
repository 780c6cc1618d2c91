#pragma once

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// What the dynamical functional theory predicts for times 0 to T, starting from rho(0) = 0.
struct Prediction {
  Matrix c_rho;  ///< C_rho(t, s), to a relative 1e-11.
  Vector kappa;  ///< kappa(t).
  Vector chi;    ///< chi(t); entry 0 is 0.
  Vector delta;  ///< Delta(t, t - 1), to a relative 1e-4 per step however small; entry 0 is 0.

  /// The recursion has converged, but not to the replica solution. The rates describe that
  /// solution alone, and the algorithm's answer is then not the TAP mean.
  bool settles_elsewhere = false;
};

/// Runs eqs. 27-29 by deterministic quadrature. Steps after convergence cost nothing.
Prediction predict(const Likelihood& likelihood, const ReplicaSolution& rs, std::size_t steps);

}  // namespace tapdyn

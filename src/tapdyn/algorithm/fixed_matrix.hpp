#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"
#include "tapdyn/theory/replica.hpp"

// The paper's algorithm, which we call the fixed-matrix algorithm because A never changes.

namespace tapdyn {

/// Iterates eqs. 15-16 from rho(0) = 0. nu and A come from the replica solution and never change.
Outcome run_fixed_matrix(Covariance& covariance, const Denoiser& denoise, const ReplicaSolution& rs,
                         const IterationOptions& options = {}, const Observer& observe = {});

/// Returns true if a run has converged, but to a fixed point far from the replica solution. The
/// run's posterior mean then does not solve the TAP equations. The test compares 1/eta - nu with
/// lambda, since the two are equal at the replica solution.
bool settled_off_replica(const Outcome& outcome, const ReplicaSolution& rs,
                         const IterationOptions& options);

}  // namespace tapdyn

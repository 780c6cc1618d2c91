#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"
#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// The paper's algorithm (eqs. 15-16) from rho(0) = 0. nu and A come from the replica solution and
/// never change.
Outcome run_fixed_matrix(Covariance& covariance, const Denoiser& denoise, const ReplicaSolution& rs,
                         const IterationOptions& options = {}, const Observer& observe = {});

/// Whether a run has settled where eta is far from chi, so that its mean does not solve TAP.
bool settled_off_replica(const Outcome& outcome, const ReplicaSolution& rs,
                         const IterationOptions& options);

}  // namespace tapdyn

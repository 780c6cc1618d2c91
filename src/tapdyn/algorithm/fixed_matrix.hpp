#pragma once

#include "tapdyn/algorithm/half_steps.hpp"
#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// The paper's algorithm (eqs. 15-16) from rho(0) = 0. nu and A come from the replica solution and
/// never change.
Outcome run_fixed_matrix(Covariance& covariance, const Denoiser& denoise, const ReplicaSolution& rs,
                         const IterationOptions& options, const Observer& observe);

}  // namespace tapdyn

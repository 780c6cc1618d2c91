#pragma once

#include <optional>

#include "tapdyn/ep/ep.hpp"

// Parallel EP, which updates all sites at once. For a kernel of high rank it is faster than the
// sequential EP of ep.hpp, but less robust.

namespace tapdyn {

/// Parallel EP gives up if the relative rounding error of its posterior could exceed both this
/// value and EP's tolerance. A run that has stopped improving counts as converged if its distance
/// from a fixed point is within this value.
constexpr double kKernelAccuracy = 1e-8;

/// Runs parallel EP for the prior covariance `k`. It takes the same other arguments as run_ep(),
/// and has the same fixed point. Returns nothing if rounding errors would be too large, or if the
/// iteration stalls, which can happen because parallel updates may overshoot. In those cases the
/// callback `observe` is never called.
std::optional<EpFit> try_parallel_ep(MatrixView k, const Likelihood& likelihood, ConstSpan y,
                                     const IterationOptions& options, const Observer& observe,
                                     const Cavities* start);

}  // namespace tapdyn

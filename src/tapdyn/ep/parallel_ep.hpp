#pragma once

#include <optional>

#include "tapdyn/ep/ep.hpp"

// Parallel EP, which updates all sites at once. For a kernel of high rank it is faster than the
// sequential EP of ep.hpp, but less robust.

namespace tapdyn {

/// The relative accuracy that parallel EP requires of a KernelPosterior, or EP's tolerance if that
/// is larger.
constexpr double kKernelAccuracy = 1e-8;

/// Runs parallel EP on the kernel `k`. The other arguments and the fixed point are those of run_ep.
/// If the iteration stalls (it may overshoot) or would lose too many digits, the function returns
/// nothing, and has not called `observe`.
std::optional<EpFit> try_parallel_ep(MatrixView k, const Likelihood& likelihood, ConstSpan y,
                                     const IterationOptions& options, const Observer& observe,
                                     const Cavities* start);

}  // namespace tapdyn

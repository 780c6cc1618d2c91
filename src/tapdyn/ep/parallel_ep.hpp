#pragma once

#include <optional>

#include "tapdyn/ep/ep.hpp"

namespace tapdyn {

/// The relative accuracy that is asked of a KernelPosterior, unless the tolerance is wider.
constexpr double kKernelAccuracy = 1e-8;

/// EP on the kernel itself, with all sites moved at once. It reaches the fixed point of run_ep, and
/// takes the same arguments, but may overshoot or lose digits. It then gives up and returns
/// nothing, without having called `observe`.
std::optional<EpFit> try_parallel_ep(MatrixView k, const Likelihood& likelihood, ConstSpan y,
                                     const IterationOptions& options, const Observer& observe,
                                     const Cavities* start);

}  // namespace tapdyn

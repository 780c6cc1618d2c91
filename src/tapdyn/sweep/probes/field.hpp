// The constants of the probes `field` and `histogram`: the times at which they examine phi(t), and
// the bins of the histograms.

#pragma once

#include <array>
#include <cstddef>

namespace tapdyn {

/// The times at which the field is examined: the first step, one during the transient, and one
/// after the field has settled.
constexpr std::array<std::size_t, 3> kFieldTimes{1, 2, 10};

/// A histogram of phi has kHistogramBins equal bins, which extend to kHistogramReach standard
/// deviations on each side of 0.
constexpr double kHistogramReach = 5;
constexpr std::size_t kHistogramBins = 50;

}  // namespace tapdyn

// The times and the bins at which the probes `field` and `histogram` examine phi(t).

#pragma once

#include <array>
#include <cstddef>

namespace tapdyn {

/// The times at which the field is examined: the first step, one during the transient, and one
/// after the field has settled.
constexpr std::array<std::size_t, 3> kFieldTimes{1, 2, 10};

/// The histograms' range in standard deviations, and their count of bins.
constexpr double kHistogramReach = 5;
constexpr std::size_t kHistogramBins = 50;

}  // namespace tapdyn

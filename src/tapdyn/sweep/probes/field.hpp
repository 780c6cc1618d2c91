#pragma once

#include <array>
#include <cstddef>

namespace tapdyn {

/// When the field is examined: at its first step, on its way, and once it has settled.
constexpr std::array<std::size_t, 3> kFieldTimes{1, 2, 10};

/// The histograms' range in standard deviations, and their count of bins.
constexpr double kHistogramReach = 5;
constexpr std::size_t kHistogramBins = 50;

}  // namespace tapdyn

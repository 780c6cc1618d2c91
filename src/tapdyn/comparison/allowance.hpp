#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

namespace tapdyn {

/// How far one run of N samples may lie from the theory by chance. Both limits come from the
/// scatter over seeds at the paper's alpha and noise (docs/method.md), and follow N^-1/2.
struct Allowance {
  double rate_error;  ///< |measured/predicted - 1|
  double min_db;
};
Allowance allowance(std::size_t samples);

/// The N to take for a run. theta has no more degrees of freedom than there are features, and the
/// paper's runs have half as many features as samples.
inline std::size_t effective_samples(std::size_t samples, std::size_t features) {
  return std::min(samples, 2 * features);
}

constexpr std::string_view kTooSmallToTell = "too small to tell";

/// "disagrees" if either number is outside its allowance, or is NaN. Otherwise "no estimate" if the
/// rate could not be fitted, "too small to tell" if the allowance means little, or "agrees".
std::string_view verdict(std::size_t samples, std::optional<double> rate_error,
                         std::optional<double> min_db);

}  // namespace tapdyn

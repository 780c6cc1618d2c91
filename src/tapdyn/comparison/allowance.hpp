#pragma once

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

/// "disagrees" if either number is outside its allowance, or is NaN. Otherwise "no estimate" if the
/// rate could not be fitted, "too small to tell" if the allowance means little, or "agrees".
std::string_view verdict(std::size_t samples, std::optional<double> rate_error,
                         std::optional<double> min_db);

}  // namespace tapdyn

#pragma once

#include <optional>
#include <string_view>

namespace tapdyn {

/// How far one run of N samples may lie from the theory by chance. Both limits come from the
/// scatter over seeds (docs/method.md), and follow N^-1/2.
struct Allowance {
  double rate_error;  ///< |measured/predicted - 1|
  double min_db;
};

/// At the paper's settings.
Allowance allowance(std::size_t samples);

/// What else makes runs scatter more.
struct RunKind {
  std::size_t samples = 0, features = 0;
  bool vamp = false;
  bool flipped_or_mismatched = false;
};
Allowance allowance_for(const RunKind& run);

/// Past this, the rates of quite different models lie within each other's allowance.
constexpr double kWidestRateError = 0.2;
constexpr std::string_view kTooSmallToTell = "too small to tell";

/// "disagrees" if either number is outside its allowance, or is NaN. Otherwise "no estimate" if the
/// rate could not be fitted, "too small to tell" if the allowance means little, or "agrees".
std::string_view verdict_within(const Allowance& allowed, std::optional<double> rate_error,
                                std::optional<double> min_db);

inline std::string_view verdict(std::size_t samples, std::optional<double> rate_error,
                                std::optional<double> min_db) {
  return verdict_within(allowance(samples), rate_error, min_db);
}

}  // namespace tapdyn

#pragma once

#include <optional>
#include <string_view>

#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

/// The last time that enters min_db and panel (a).
constexpr std::size_t kEarlyTimes = 10;

/// -10 log10 of the relative squared error of eq. 44. Equal values count as differing by rounding.
double agreement_db(double predicted, double measured);

/// The worst agreement over 1 <= t, s <= kEarlyTimes; nothing where the prediction is all zero.
std::optional<double> worst_agreement_db(MatrixView predicted, MatrixView measured);

/// How far one run of N samples may lie from the theory by chance. Both limits come from the
/// scatter over seeds at the paper's alpha and noise (docs/method.md), and follow N^-1/2.
struct Allowance {
  double rate_error;  ///< |measured/predicted - 1|
  double min_db;
};
Allowance allowance(std::size_t samples);

/// "agrees", "disagrees", or "no estimate" if the rate could not be fitted and C_rho agrees.
std::string_view verdict(std::size_t samples, std::optional<double> rate_error,
                         std::optional<double> min_db);

}  // namespace tapdyn

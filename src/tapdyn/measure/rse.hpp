#pragma once

#include <optional>

#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

/// The last time that enters min_db and panel (a).
constexpr std::size_t kEarlyTimes = 10;

/// -10 log10 of the relative squared error of eq. 44. Equal values count as differing by rounding.
double agreement_db(double predicted, double measured);

/// The worst agreement over 1 <= t, s <= kEarlyTimes; nothing where the prediction is all zero,
/// and NaN if any of those cells is.
std::optional<double> worst_agreement_db(MatrixView predicted, MatrixView measured);

}  // namespace tapdyn

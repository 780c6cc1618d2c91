#pragma once

#include <optional>

#include "tapdyn/numeric/span.hpp"

// The paper's measure of agreement between theory and simulation: the relative squared error (rse)
// of eq. 44, in decibels.

namespace tapdyn {

/// The last time t that enters the reported worst agreement, min_db, and panel (a) of the figures.
constexpr std::size_t kEarlyTimes = 10;

/// -10 log10 of the relative squared error of eq. 44. The relative error is taken to be at least
/// the machine epsilon, so that equal values give a finite result.
double agreement_db(double predicted, double measured);

/// The least agreement_db over the entries 1 <= t, s <= kEarlyTimes. Entries predicted to be 0 are
/// skipped, and nothing is returned if all are. The result is NaN if any entry compared is NaN.
std::optional<double> worst_agreement_db(MatrixView predicted, MatrixView measured);

}  // namespace tapdyn

#pragma once

#include <optional>

#include "tapdyn/numeric/span.hpp"

// The paper's measure of agreement between theory and simulation: the relative squared error (rse)
// of eq. 44, in decibels.

namespace tapdyn {

/// Panel (a) of the figures compares the predicted and the measured C_rho(t, s) for t and s up to
/// this time. The worst agreement that is reported (min_db) is taken over the same times.
constexpr std::size_t kEarlyTimes = 10;

/// Returns -10 log10 of the relative squared error of eq. 44. A relative error below the machine
/// epsilon is replaced by the epsilon, so that equal values give a finite result.
double agreement_db(double predicted, double measured);

/// Returns the smallest agreement_db() of two symmetric matrices, over the entries with
/// 1 <= t, s <= kEarlyTimes. Entries whose prediction is 0 are skipped. Returns nothing if every
/// entry is skipped, and NaN if any compared entry is NaN.
std::optional<double> worst_agreement_db(MatrixView predicted, MatrixView measured);

}  // namespace tapdyn

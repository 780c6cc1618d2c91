// The full table of a sweep, which is also its CSV.

#pragma once

#include "tapdyn/store/table.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

struct SweepResults;

/// Returns the full table of a sweep, with one row for each point. A row shows the predicted rate
/// and squared error beside their means over seeds. Optional settings, such as the damping, and
/// optional quantities, such as a plateau, get columns only if some point has them. The points must
/// have been measured with the probes "rate" and "limit".
Table sweep_table(const Points& points);

/// Returns the full table of a sweep whose results have already been computed from `points`. If
/// `results` holds results against time, there is a row for each point and each time.
Table sweep_table(const Points& points, const SweepResults& results);

}  // namespace tapdyn

// The full table of a sweep, which is also its CSV.

#pragma once

#include "tapdyn/store/table.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

struct Questions;

/// Returns the full table of a sweep, with one row for each point. A row shows the predicted rate
/// and squared error beside their means over seeds. Optional settings, such as the damping, and
/// optional quantities, such as a plateau, get columns only if some point has them. The points must
/// have been measured with the probes "rate" and "limit".
Table sweep_table(const Points& points);

/// Returns the full table, with the number of steps needed to reach `asked.tolerance`. If
/// `asked.times` is set, there is a row for each point and each of those times.
Table sweep_table(const Points& points, const Questions& asked);

}  // namespace tapdyn

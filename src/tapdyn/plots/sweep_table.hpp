// The full table of a sweep, which is also its CSV.

#pragma once

#include "tapdyn/store/table.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

struct Questions;

/// The full table of a sweep, with one row for each point: the predicted rate and squared error
/// beside their means over seeds. Settings beyond the paper, and quantities such as a plateau, get
/// columns only if some point has them. The points need the probes "rate" and "limit".
Table sweep_table(const Points& points);

/// The full table with the count of steps. If time is the axis, there is a row for each point and
/// time.
Table sweep_table(const Points& points, const Questions& asked);

}  // namespace tapdyn

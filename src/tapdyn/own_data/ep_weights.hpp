#pragma once

#include "tapdyn/own_data/ep_result.hpp"

// Writes the weights of the linear model that EP has fitted, as a regression package would report.

namespace tapdyn {

/// Writes weights.npy, the mean of w where theta = X w. For a dense X it also writes weights.csv:
/// each column's weight in the file's own units, with its standard deviation, and the intercept.
void write_ep_weights(const RunDirectory& run, const EpFit& fit, RecordWriter& out);

}  // namespace tapdyn

#pragma once

#include "tapdyn/own_data/ep_result.hpp"

// Writes the regression coefficients of the linear model that EP has fitted, in the form in which a
// statistics package would report them.

namespace tapdyn {

/// Writes weights.npy, the posterior mean of the weights w in theta = X w. If the run stores X as a
/// dense matrix, also writes weights.csv. That table gives the intercept and each column's
/// coefficient, with their standard deviations, in the units of the user's file.
void write_ep_weights(const RunDirectory& run, const EpFit& fit, RecordWriter& out);

}  // namespace tapdyn

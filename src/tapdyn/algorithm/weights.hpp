#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/ensemble/covariance.hpp"

// Recovers the weights w of the linear model theta = X w from an algorithm's result.

namespace tapdyn {

/// Returns the posterior mean of the weights w in theta = X w, given a run's outcome and its last
/// field `rho`. `lambda` is the lambda of the algorithm's matrix A (eq. 19). Throws InputError if
/// `covariance` does not store the data matrix X.
Vector estimate_weights(Covariance& covariance, double lambda, const Outcome& outcome,
                        ConstSpan rho);

}  // namespace tapdyn

#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/ensemble/covariance.hpp"

// Recovers the weights w of the linear model theta = X w from an algorithm's result.

namespace tapdyn {

/// The posterior mean of w, from a run's outcome and last rho. `lambda` is the value in the
/// algorithm's matrix A (eq. 19). Throws InputError if the covariance does not store a design X.
Vector estimate_weights(Covariance& covariance, double lambda, const Outcome& outcome,
                        ConstSpan rho);

}  // namespace tapdyn

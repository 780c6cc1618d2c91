// The theory of model (ii) as the paper prints it (eqs. 42-43), for binary labels and alpha = 2.
//
// In that model, X consists of the first N/2 columns of the Hadamard matrix. Every site then has a
// twin, another site with the same theta up to its sign, and the matrix A swaps the entries of each
// pair of twins. So, up to signs, the field takes only two values at each time: a where the twins'
// labels agree, and b where they differ. One step maps (a, b) to (a_new, b_new):
//
//   a_new = f(a, +1),   b_new = -f(b, +1),   eta = p m'(a, +1) + (1 - p) m'(b, +1),
//
// where p is the chance that the labels agree. docs/claims.md has the argument.

#pragma once

#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// The predicted C_rho and Delta for model (ii) as the paper prints it, with the first columns of
/// the Hadamard matrix.
struct TwinPrediction {
  Matrix c_rho;  ///< C_rho(t, s), for t and s from 0 to the last step.
  Vector delta;  ///< delta[t] is Delta(t, t - 1), and delta[0] is 0.
};

/// Predicts a run of model (ii) as printed, by iterating the map on two numbers that the top of
/// this file derives. `rs` must be the replica solution for alpha = 2 and a covariance that is a
/// projection matrix. Throws InputError if the labels are not binary.
TwinPrediction predict_twins(const Likelihood& likelihood, const ReplicaSolution& rs,
                             std::size_t steps);

}  // namespace tapdyn

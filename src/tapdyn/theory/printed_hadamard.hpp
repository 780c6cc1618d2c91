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

/// The prediction of the map on (a, b).
struct TwinPrediction {
  Matrix c_rho;  ///< C_rho(t, s), from t = 0.
  Vector delta;  ///< Delta(t, t - 1), with 0 at t = 0.
};

/// Iterates the map on (a, b). `rs` is the replica solution for a covariance that is a projector,
/// at alpha = 2. Throws InputError for real labels.
TwinPrediction predict_twins(const Likelihood& likelihood, const ReplicaSolution& rs,
                             std::size_t steps);

}  // namespace tapdyn

// The theory of model (ii) as it is printed (eqs. 42-43), for N = 2K and binary labels.
//
// The first K columns give every site a twin with the same theta, up to its sign, and A swaps the
// two. So with the signs taken out, every field is +-a(t) where the twins' labels agree, and +-b(t)
// where they differ:
//
//   a' = f(a, +1),   b' = -f(b, +1),   eta = p m'(a, +1) + (1 - p) m'(b, +1),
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

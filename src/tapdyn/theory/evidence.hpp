// The replica prediction of the log evidence, ln p(y)/N.

#pragma once

#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// Returns the replica prediction of ln p(y)/N for a matched model:
///   E[ln p(y|rho)] + ln(1 + lambda/nu)/2 - <ln(1 + lambda d)>/2,
/// where <.> is the mean over the eigenvalues d of the covariance.
double replica_log_evidence(const Likelihood& likelihood, const Spectrum& spectrum,
                            const ReplicaSolution& rs);

}  // namespace tapdyn

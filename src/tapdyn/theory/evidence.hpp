// The replica prediction of the log evidence, ln p(y)/N.

#pragma once

#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// Returns the mean of ln p(y)/N at the replica solution, if the teacher is the student. With <.>
/// for the mean over the eigenvalues d of the covariance, it is
///   E[ln p(y|rho)] + ln(1 + lambda/nu)/2 - <ln(1 + lambda d)>/2.
double replica_log_evidence(const Likelihood& likelihood, const Spectrum& spectrum,
                            const ReplicaSolution& rs);

}  // namespace tapdyn

#pragma once

#include "tapdyn/numeric/span.hpp"

// The normal distribution function Phi and the truncated normal's moments, accurate in the far
// tails.

namespace tapdyn {

/// The mean z + r and the variance 1 - r (z + r) of N(z, 1) restricted to positive values, where
/// r = phi(z)/Phi(z). Both are computed without cancellation: the relative error is below 1e-14 for
/// |z| < 1e100. Either output may share memory with z.
void truncated_normal_moments(ConstSpan z, Span mean, Span variance);

/// ln Phi(z), with an absolute error below 1e-15 max(1, z^2). `out` may share memory with z.
void log_normal_cdf(ConstSpan z, Span out);

}  // namespace tapdyn

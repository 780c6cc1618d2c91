#pragma once

#include "tapdyn/numeric/span.hpp"

// The normal distribution function Phi and the truncated normal's moments, accurate in the far
// tails.

namespace tapdyn {

/// Computes, for each entry of z, the mean and variance of the normal distribution N(z, 1)
/// restricted to positive values. The mean is z + r and the variance is 1 - r (z + r), where
/// r = phi(z)/Phi(z) is the standard normal density over its distribution function. No digits are
/// lost to cancellation: the relative error is below 1e-14 for |z| < 1e100. Either output may share
/// memory with z.
void truncated_normal_moments(ConstSpan z, Span mean, Span variance);

/// Sets out = ln Phi(z), where Phi is the standard normal distribution function. The absolute error
/// is below 1e-15 max(1, z^2). `out` may share memory with z.
void log_normal_cdf(ConstSpan z, Span out);

}  // namespace tapdyn

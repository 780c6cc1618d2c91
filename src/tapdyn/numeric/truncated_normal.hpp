#pragma once

#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

/// Mean z + r and variance 1 - r (z + r) of N(z, 1) restricted to positive values, where
/// r = phi(z)/Phi(z). Neither cancels: the relative error is below 1e-14 for |z| < 1e100.
/// Either output may be z itself.
void truncated_normal_moments(ConstSpan z, Span mean, Span variance);

/// ln Phi(z), to 1e-15 max(1, z^2). The output may be z itself.
void log_normal_cdf(ConstSpan z, Span out);

}  // namespace tapdyn

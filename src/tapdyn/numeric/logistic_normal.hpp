#pragma once

#include "tapdyn/numeric/span.hpp"

// The Gaussian integrals that the logistic likelihood needs, which have no closed form.

namespace tapdyn {

/// Computes, for each entry of `mu`, the mean, the variance and the logarithm of the normalising
/// constant of the density proportional to N(x | mu, v)/(1 + exp(-x)). The results are accurate to
/// about 1e-12. Every entry of `mu` must be at least -v/2. No output may share memory with `mu`.
void logistic_normal(double v, ConstSpan mu, Span mean, Span variance, Span log_mass);

}  // namespace tapdyn

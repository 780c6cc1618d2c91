#pragma once

#include <array>

// A polynomial approximation that truncated_normal.cpp uses to compute the tail of the normal
// distribution.

namespace tapdyn {

/// Let phi be the standard normal density, and Phi its distribution function. The inverse Mills
/// ratio phi(x)/Phi(-x) equals x + 1/(x + h(x)), where h is the continued fraction
/// h(x) = 2/(x + 3/(x + ...)). The mean and variance of a truncated normal distribution can be
/// computed from h without losing digits to cancellation.
///
/// For x >= 0, the product h(x) (x + kMillsScale) is approximated to rounding error by a polynomial
/// in t = (x - kMillsScale)/(x + kMillsScale). mills_series() returns the coefficients of this
/// polynomial, lowest power first.
constexpr double kMillsScale = 5;
using MillsSeries = std::array<double, 32>;
const MillsSeries& mills_series();

}  // namespace tapdyn

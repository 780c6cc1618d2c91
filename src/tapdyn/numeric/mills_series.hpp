#pragma once

#include <array>

// A polynomial approximation from which truncated_normal.cpp computes the Gaussian tail.

namespace tapdyn {

/// The inverse Mills ratio is the continued fraction phi(x)/Phi(-x) = x + 1/(x + h(x)), with
/// h(x) = 2/(x + 3/(x + ...)). The moments of the tail follow from h without cancellation.
///
/// For x >= 0, h(x) (x + kMillsScale) equals a polynomial in
/// t = (x - kMillsScale)/(x + kMillsScale), up to rounding. mills_series() returns the polynomial's
/// coefficients, lowest power first.
constexpr double kMillsScale = 5;
using MillsSeries = std::array<double, 32>;
const MillsSeries& mills_series();

}  // namespace tapdyn

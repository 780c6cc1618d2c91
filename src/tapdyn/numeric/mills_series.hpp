#pragma once

#include <array>

namespace tapdyn {

/// The Gaussian tail is the continued fraction phi(x)/Phi(-x) = x + 1/(x + h(x)), with
/// h(x) = 2/(x + 3/(x + ...)). Knowing h gives the tail's moments without cancellation.
///
/// For x >= 0, h(x) (x + kMillsScale) is a polynomial in t = (x - kMillsScale)/(x + kMillsScale)
/// to rounding. These are its coefficients, lowest power first.
constexpr double kMillsScale = 5;
using MillsSeries = std::array<double, 32>;
const MillsSeries& mills_series();

}  // namespace tapdyn

#pragma once

#include <functional>
#include <string_view>

// Root finding in one dimension.

namespace tapdyn {

/// Returns the root x > 0 of f, to machine precision. f must be positive below the root and
/// negative above it. The search widens an interval around `guess` until f changes sign. If no root
/// is found, throws a RunError whose message uses `what` as the name of the equation.
double positive_root(const std::function<double(double)>& f, double guess, std::string_view what);

}  // namespace tapdyn

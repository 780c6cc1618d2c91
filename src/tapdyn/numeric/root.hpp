#pragma once

#include <functional>
#include <string_view>

// Root finding in one dimension.

namespace tapdyn {

/// The root x > 0 of f, to machine precision. f must be positive below the root and negative above.
/// The search widens an interval around `guess` until f changes sign. Throws RunError, naming
/// `what`, if no root is found.
double positive_root(const std::function<double(double)>& f, double guess, std::string_view what);

}  // namespace tapdyn

#pragma once

#include <functional>
#include <string_view>

namespace tapdyn {

/// The root on x > 0 of a function that is positive below it and negative above, to rounding.
/// Brackets it outward from `guess`. Throws RunError, naming `what`, if there is none.
double positive_root(const std::function<double(double)>& f, double guess, std::string_view what);

}  // namespace tapdyn

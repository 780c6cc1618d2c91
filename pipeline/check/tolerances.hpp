#pragma once

#include <string_view>

#include "tapdyn/store/record.hpp"

// How far a result may lie from its stored reference. Results obtained with another BLAS kernel,
// processor or version of gnuplot stay within these tolerances. tolerances.cpp gives the reason for
// each tolerance.

namespace tapdyn {

/// The default tolerance, as a fraction of the size of the reference value (for a list, of its
/// largest entry). It covers the rounding of sums taken in another order, about 1e-15, and the
/// error of the theory's quadrature, 1e-10.
constexpr double kRoundingShare = 1e-9;

struct Tolerance {
  std::string_view name;
  double absolute = 0;
  double relative = 0;  ///< An allowed error, as a fraction of the reference value.
  /// An allowed error, as a fraction of the largest magnitude in the list that holds the value.
  double of_largest = 0;
  /// An allowed absolute error in the square root of the value. It is used for mean squares such as
  /// Delta.
  double of_root = 0;

  /// Returns how far a result may differ from the number `reference`. This is the sum of the errors
  /// that the members `absolute`, `relative`, `of_largest` and `of_root` allow. `largest` is the
  /// largest magnitude in the list that holds `reference`.
  [[nodiscard]] double allowed(double reference, double largest) const;
};

/// Returns the tolerance for the quantity called `name`. The quantity can be an entry of a record,
/// an array, or a column of a table.
Tolerance tolerance_of(std::string_view name);

/// The tolerances for a position on a figure's axis and for a colour on its colour bar. `axis` is
/// an axis as read_drawing() returns it.
Tolerance position_tolerance(const Json& axis);
Tolerance colour_tolerance(const Json& axis);

/// Returns whether two texts are equal apart from the rounding of the numbers in them. A number
/// with a decimal point and three or more significant digits may differ by one in its last digit.
/// For example, "rate 0.1291" matches "rate 0.1292".
bool same_but_for_last_digits(const std::string& a, const std::string& b);

}  // namespace tapdyn

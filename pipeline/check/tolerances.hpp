#pragma once

#include <string_view>

#include "tapdyn/store/record.hpp"

// How far a result may lie from its stored reference. Results obtained with another BLAS kernel,
// processor or version of gnuplot stay within these tolerances. tolerances.cpp gives the reason for
// each tolerance.

namespace tapdyn {

/// The default relative tolerance. Sums taken in another order differ by about 1e-15, and the
/// theory's quadrature is accurate to 1e-10.
constexpr double kRoundingShare = 1e-9;

struct Tolerance {
  std::string_view name;
  double absolute = 0;
  double relative = 0;    ///< A fraction of the reference value.
  double of_largest = 0;  ///< A fraction of the largest magnitude in the value's list.
  double of_root = 0;     ///< For a mean square: the absolute error allowed in its square root.

  /// The allowed difference from the number `reference`: the sum of the four allowances above.
  /// `largest` is the largest magnitude in the list that the number belongs to.
  [[nodiscard]] double allowed(double reference, double largest) const;
};

/// The tolerance for an entry of a record, an array, or a column of a table, by its key or name.
Tolerance tolerance_of(std::string_view name);

/// The tolerances for a position on a figure's axis and for a colour on its colour bar. `axis` is
/// an axis as read_drawing() returns it.
Tolerance position_tolerance(const Json& axis);
Tolerance colour_tolerance(const Json& axis);

/// Whether two texts are the same. A number that is printed with a decimal point and three or more
/// digits may be rounded the other way, and so differ by one in its last digit.
bool same_but_for_last_digits(const std::string& a, const std::string& b);

}  // namespace tapdyn

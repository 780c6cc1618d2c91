#pragma once

#include <string_view>

#include "tapdyn/store/record.hpp"

// How far a result may lie from its stored reference. Another BLAS kernel, processor or gnuplot
// stays within these tolerances. tolerances.cpp gives the reason for each.

namespace tapdyn {

/// Sums taken in another order differ near 1e-15, and the theory's quadrature is good to 1e-10.
constexpr double kRoundingShare = 1e-9;

struct Tolerance {
  std::string_view name;
  double absolute = 0;
  double relative = 0;    ///< A share of the number itself.
  double of_largest = 0;  ///< A share of the largest number in its list.
  double of_root = 0;     ///< For a mean square: the error that is allowed to its root.

  /// The allowed difference from the number `reference`, in a list whose largest is `largest`.
  [[nodiscard]] double allowed(double reference, double largest) const;
};

/// For an entry of a record, an array, or a column of a table, by its key or name.
Tolerance tolerance_of(std::string_view name);

/// For a position on an axis of a figure, or for a colour. `axis` is as in read_drawing().
Tolerance position_tolerance(const Json& axis);
Tolerance colour_tolerance(const Json& axis);

/// Whether two texts are the same. A number that is printed with a decimal point and three or more
/// digits may be rounded the other way, and so differ by one in its last digit.
bool same_but_for_last_digits(const std::string& a, const std::string& b);

}  // namespace tapdyn

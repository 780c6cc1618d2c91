#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tapdyn::reader {

/// The correctly rounded value of a cell, if it is a finite number with this decimal mark. Takes a
/// plus sign, the Unicode minus, Fortran's exponents (1.5D+3, 1.5-300), and true and false.
std::optional<double> parse_number(std::string_view cell, char decimal);

/// The fast path of a row: if the field at `start` is a finite number as C prints it, stores it and
/// moves `start` past its delimiter, without first searching for that.
bool take_bare_number(std::string_view line, std::size_t& start, char delimiter, char decimal,
                      double& value);

/// The value with either decimal mark, for use before the mark is known.
std::optional<double> parse_any_number(std::string_view cell);

enum class CellKind {
  kNumber,
  kMissing,  ///< Empty, NA, NaN, infinite, or a spreadsheet's error value.
  kDamaged,  ///< Nearly a number, like 1.2.3 or 5%: no evidence of a header.
  kWord,
};
CellKind classify(std::string_view cell);

/// Whether the cell is digits alone, after an optional minus sign.
bool spelled_as_integer(std::string_view cell);

/// Why parse_number refused the cell, for a message.
std::string why_not_a_number(std::string_view cell, char decimal);

/// Without the spaces, tabs and no-break spaces at either end.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

}  // namespace tapdyn::reader

#pragma once

#include <optional>
#include <string>
#include <string_view>

// Reads the text of one cell of a table: as a number, a missing value or a word.

namespace tapdyn::reader {

/// The correctly rounded value of a cell, if the cell is a finite number with the decimal mark
/// `decimal`. Also accepts a plus sign, the Unicode minus, Fortran's exponents (1.5D+3, 1.5-300),
/// and true and false (as 1 and 0).
std::optional<double> parse_number(std::string_view cell, char decimal);

/// The fast way to read a field. If the field at `start` is a finite number as C prints it, stores
/// the number in `value`, moves `start` past the next delimiter and returns true. This saves a
/// separate search for the delimiter.
bool take_bare_number(std::string_view line, std::size_t& start, char delimiter, char decimal,
                      double& value);

/// The value of a cell with either decimal mark, for use before the file's mark is known.
std::optional<double> parse_any_number(std::string_view cell);

enum class CellKind {
  kNumber,
  kMissing,  ///< Empty, NA, NaN, infinite, or a spreadsheet's error value.
  kDamaged,  ///< A malformed number, like 1.2.3 or 5%. Unlike a word, it suggests no header.
  kWord,
};
CellKind classify(std::string_view cell);

/// Whether the cell is digits alone, after an optional minus sign.
bool spelled_as_integer(std::string_view cell);

/// The reason why parse_number refused the cell, for an error message.
std::string why_not_a_number(std::string_view cell, char decimal);

/// The text without spaces, tabs and no-break spaces at either end.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

}  // namespace tapdyn::reader

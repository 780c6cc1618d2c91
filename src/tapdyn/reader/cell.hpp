#pragma once

#include <optional>
#include <string>
#include <string_view>

// Reads the text of one cell of a table: as a number, a missing value or a word.

namespace tapdyn::reader {

/// Returns the correctly rounded value of the cell, or nothing if the cell is not a finite number.
/// `decimal` is the decimal mark, '.' or ','. The accepted spellings include a leading plus sign,
/// the Unicode minus sign, Fortran's exponents (1.5D+3, 1.5-300), and true and false (as 1 and 0).
std::optional<double> parse_number(std::string_view cell, char decimal);

/// Tries to read the field at `start` as a plain finite number, such as -1.5e3. On success, stores
/// the number in `value`, moves `start` past the next delimiter and returns true. This is faster
/// than splitting the line first, because it needs no separate search for the delimiter.
bool take_bare_number(std::string_view line, std::size_t& start, char delimiter, char decimal,
                      double& value);

/// Parses a number whose decimal mark is either a point or a comma. This is for use before the
/// file's decimal mark is known.
std::optional<double> parse_any_number(std::string_view cell);

enum class CellKind {
  kNumber,

  /// A missing value: an empty cell, NA, NaN, infinity, or a spreadsheet error such as #DIV/0!.
  kMissing,

  /// A malformed number, such as 1.2.3 or 5%. It is kept distinct from a word so that a row of data
  /// with a typing error is not mistaken for a header.
  kDamaged,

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

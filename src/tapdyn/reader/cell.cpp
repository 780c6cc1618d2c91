#include "tapdyn/reader/cell.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "tapdyn/reader/source.hpp"

namespace tapdyn::reader {
namespace {

constexpr auto kMissingSpellings = std::to_array<std::string_view>(
    {"", "na", "n/a", "<na>", "null", "none", "missing", "?", ".", "-", "#n/a", "#na", "#nv",
     "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!"});

/// Parses the number at the start of the text into `value`. Returns a pointer just past the number,
/// or null if there is no number. A number outside the range of double is accepted: 1e-400 gives
/// zero, and 1e999 gives infinity. Versions 4 and later of the fast_float library report a range
/// error for such a number, and this function ignores that error.
const char* read_number(const char* begin, const char* end, char decimal, double& value) {
  const fast_float::parse_options options(fast_float::chars_format::general, decimal);
  const auto result = fast_float::from_chars_advanced(begin, end, value, options);
  return result.ec == std::errc::invalid_argument ? nullptr : result.ptr;
}

std::optional<double> parse_c_spelling(std::string_view cell, char decimal) {
  double value = 0;
  const char* end = cell.data() + cell.size();
  if (cell.empty() || read_number(cell.data(), end, decimal, value) != end) return std::nullopt;
  return value;
}

/// Parses a number in any spelling that parse_number() accepts, and also accepts NaN and infinity.
std::optional<double> parse_any_spelling(std::string_view cell, char decimal) {
  if (const auto value = parse_c_spelling(cell, decimal)) return value;
  constexpr std::string_view kUnicodeMinus = "\xE2\x88\x92";
  std::string plain;
  for (std::string_view rest = cell; !rest.empty();) {
    const bool minus = rest.starts_with(kUnicodeMinus);
    plain += minus ? '-' : rest[0];
    rest.remove_prefix(minus ? kUnicodeMinus.size() : 1);
  }
  plain = lower_case(plain);
  if (plain == "true" || plain == "false") return plain == "true" ? 1 : 0;
  if (plain.starts_with('+') && !plain.starts_with("+-")) plain.erase(0, 1);
  std::ranges::replace(plain, 'd', 'e');
  // Fortran writes 1.5E-100 as 1.5-100, omitting the E when the exponent has three digits. Put the
  // missing letter back.
  if (const std::size_t n = plain.size(); n > 6 && (plain[n - 4] == '-' || plain[n - 4] == '+') &&
                                          is_digit(plain[n - 5]) && plain.find(decimal) < n) {
    plain.insert(plain.end() - 4, 'e');
  }
  return parse_c_spelling(plain, decimal);
}

bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

}  // namespace

std::optional<double> parse_number(std::string_view cell, char decimal) {
  const auto value = parse_any_spelling(cell, decimal);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

bool take_bare_number(std::string_view line, std::size_t& start, char delimiter, char decimal,
                      double& value) {
  const char* end = line.data() + line.size();
  const char* stop = read_number(line.data() + start, end, decimal, value);
  if (stop == nullptr) return false;
  const bool whole_field = delimiter != decimal && (stop == end || *stop == delimiter);
  if (!whole_field || !std::isfinite(value)) return false;
  start = stop - line.data() + 1;
  return true;
}

std::optional<double> parse_any_number(std::string_view cell) {
  return parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
}

CellKind classify(std::string_view cell) {
  if (parse_any_number(cell)) return CellKind::kNumber;
  if (parse_any_spelling(cell, '.') || std::ranges::count(kMissingSpellings, lower_case(cell))) {
    return CellKind::kMissing;
  }
  // A cell that contains digits counts as a word if it begins with a letter or a non-ASCII
  // character (A11), or has at least two letters (1st, 400nm). Any other cell with digits, such as
  // 1.2.3, counts as a malformed number.
  const bool name = is_letter(cell[0]) || static_cast<unsigned char>(cell[0]) >= 0x80 ||
                    std::ranges::count_if(cell, is_letter) > 1;
  return !name && std::ranges::any_of(cell, is_digit) ? CellKind::kDamaged : CellKind::kWord;
}

bool spelled_as_integer(std::string_view cell) {
  if (cell.starts_with('-')) cell.remove_prefix(1);
  return !cell.empty() && std::ranges::all_of(cell, is_digit);
}

std::string why_not_a_number(std::string_view cell, char decimal) {
  if (cell.empty()) return "the value is missing";
  const std::string shown = excerpt(cell);
  if (const auto value = parse_any_spelling(cell, decimal); value && std::isinf(*value)) {
    return shown + " is infinite, or too large for float64";
  }
  if (classify(cell) == CellKind::kMissing) return shown + " is a missing value";
  if (parse_any_number(cell)) {
    return fmt::format(
        "{} does not fit the decimal mark '{}' (--decimal sets it; thousands separators are not "
        "read)",
        shown, decimal);
  }
  const bool grouped =
      classify(cell) == CellKind::kDamaged && is_digit(cell.back()) &&
      cell.find_first_not_of("0123456789.,' \xC2\xA0\xE2\x80\xAF", 1) == std::string_view::npos;
  return shown + " is not a number" + (grouped ? " (thousands separators are not read)" : "");
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  for (;;) {
    if (text.starts_with(' ') || text.starts_with('\t')) {
      text.remove_prefix(1);
    } else if (text.ends_with(' ') || text.ends_with('\t')) {
      text.remove_suffix(1);
    } else if (text.starts_with(kNoBreakSpace)) {
      text.remove_prefix(2);
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(2);
    } else {
      return text;
    }
  }
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  return lower;
}

}  // namespace tapdyn::reader

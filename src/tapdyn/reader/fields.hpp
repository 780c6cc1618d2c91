#pragma once

#include <string>
#include <string_view>
#include <vector>

// Splits a line of a text table into fields, with quoting as in CSV and ARFF.

namespace tapdyn::reader {

struct Field {
  std::string_view text;  ///< Without padding and enclosing quotes.
  bool quoted = false;
  char quote = '"';  ///< The quotation mark that enclosed the field, if `quoted`.
};
using Fields = std::vector<Field>;

/// Returns the field that begins at `start`, and advances `start` to the next field. After the last
/// field, `start` exceeds line.size().
Field next_field(std::string_view line, std::size_t& start, char delimiter);

/// Splits a line into `fields`. The delimiter ' ' stands for any run of spaces and tabs. Empty
/// fields at the end of the line are not stored, but the returned count includes them. Splitting
/// stops after kMaxInputColumns + 1 fields.
std::size_t split(std::string_view line, char delimiter, Fields& fields);
Fields split(std::string_view line, char delimiter);

/// The field's text with each escaped quote made a plain one.
std::string unescaped(const Field& field);

}  // namespace tapdyn::reader

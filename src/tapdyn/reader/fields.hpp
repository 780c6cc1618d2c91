#pragma once

#include <string>
#include <string_view>
#include <vector>

// Splits a line of a text table into fields, with quoting as in CSV and ARFF.

namespace tapdyn::reader {

struct Field {
  std::string_view text;  ///< The field's text, without surrounding spaces or quotation marks.
  bool quoted = false;
  char quote = '"';  ///< The quotation mark that enclosed the field, if `quoted`.
};
using Fields = std::vector<Field>;

/// Returns the field that begins at `start`, and advances `start` to the next field. After the last
/// field, `start` exceeds line.size().
Field next_field(std::string_view line, std::size_t& start, char delimiter);

/// Splits a line into `fields`, and returns the number of fields. The delimiter ' ' means any run
/// of spaces and tabs. Empty fields at the end of the line are counted but not stored. Splitting
/// stops after kMaxInputColumns + 1 fields.
std::size_t split(std::string_view line, char delimiter, Fields& fields);
Fields split(std::string_view line, char delimiter);

/// Returns the field's text with each escaped quotation mark, such as "", replaced by a single
/// mark.
std::string unescaped(const Field& field);

}  // namespace tapdyn::reader

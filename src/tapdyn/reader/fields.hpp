#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tapdyn::reader {

struct Field {
  std::string_view text;  ///< Without padding and enclosing quotes.
  bool quoted = false;
  char quote = '"';  ///< Which kind enclosed it.
};
using Fields = std::vector<Field>;

/// The field that begins at `start`, which moves on to the next, or past line.size() after the
/// last.
Field next_field(std::string_view line, std::size_t& start, char delimiter);

/// Splits a line into `fields`; ' ' splits at runs of spaces and tabs. Empty fields at the end are
/// left out, and the result counts them. Stops one field past the column limit.
std::size_t split(std::string_view line, char delimiter, Fields& fields);
Fields split(std::string_view line, char delimiter);

/// The field's text with each escaped quote made a plain one.
std::string unescaped(const Field& field);

}  // namespace tapdyn::reader

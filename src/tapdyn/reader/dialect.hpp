#pragma once

#include <optional>

#include "tapdyn/reader/lines.hpp"
#include "tapdyn/reader/options.hpp"

// Infers a text table's delimiter and decimal mark.

namespace tapdyn::reader {

/// Returns the file's delimiter. A delimiter given in `options` has priority, followed by one that
/// the file declares in a line such as "sep=;". Otherwise tab, semicolon, bar, comma and space are
/// tried, and the one that yields the most numbers wins. In a table without numbers, the first of
/// them that splits the last line wins.
char find_delimiter(const TextLines& text, const TextOptions& options);

/// Infers whether the decimal mark is a point or a comma, from the first unambiguous cell.
class DecimalMark {
 public:
  DecimalMark(const TextOptions& options, char delimiter)
      : mark_(options.decimal), points_may_group_(delimiter == ';') {}

  [[nodiscard]] bool settled() const { return mark_.has_value(); }
  void observe(std::string_view cell, std::size_t line);

  /// Returns the decimal mark. Throws InputError if all the numbers that contain a point or comma
  /// are ambiguous. For example, 1,234 could mean either 1.234 or 1234.
  [[nodiscard]] char result(const Source& source) const;

 private:
  std::optional<char> mark_;
  bool points_may_group_;
  Line doubtful_;
};

}  // namespace tapdyn::reader

#pragma once

#include <optional>

#include "tapdyn/reader/lines.hpp"
#include "tapdyn/reader/options.hpp"

// Infers a text table's delimiter and decimal mark.

namespace tapdyn::reader {

/// The file's delimiter. One given in `options` comes first, and then one that the file declares.
/// Otherwise it is the candidate that splits the lines into the most numbers, or, in a table
/// without numbers, the first candidate that splits the last line.
char find_delimiter(const TextLines& text, const TextOptions& options);

/// Infers whether the decimal mark is a point or a comma, from the first unambiguous cell.
class DecimalMark {
 public:
  DecimalMark(const TextOptions& options, char delimiter)
      : mark_(options.decimal), points_may_group_(delimiter == ';') {}

  [[nodiscard]] bool settled() const { return mark_.has_value(); }
  void observe(std::string_view cell, std::size_t line);

  /// The decimal mark. Refuses a file in which every mark could be a thousands separator, as in
  /// 1,234.
  [[nodiscard]] char result(const Source& source) const;

 private:
  std::optional<char> mark_;
  bool points_may_group_;
  Line doubtful_;
};

}  // namespace tapdyn::reader

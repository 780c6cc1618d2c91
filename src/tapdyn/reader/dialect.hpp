#pragma once

#include <optional>

#include "tapdyn/reader/lines.hpp"
#include "tapdyn/reader/options.hpp"

namespace tapdyn::reader {

/// The delimiter that is given or declared, or else the one that yields the most numbers, or that
/// cuts the last line.
char find_delimiter(const TextLines& text, const TextOptions& options);

/// Settles the decimal mark from the first cell that can be read in one way only.
class DecimalMark {
 public:
  DecimalMark(const TextOptions& options, char delimiter)
      : mark_(options.decimal), points_may_group_(delimiter == ';') {}

  [[nodiscard]] bool settled() const { return mark_.has_value(); }
  void observe(std::string_view cell, std::size_t line);

  /// Refuses a file in which every mark could be a thousands separator, as in 1,234.
  [[nodiscard]] char result(const Source& source) const;

 private:
  std::optional<char> mark_;
  bool points_may_group_;
  Line doubtful_;
};

}  // namespace tapdyn::reader

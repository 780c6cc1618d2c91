#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tapdyn/reader/source.hpp"

// Splits a text file into numbered lines.

namespace tapdyn::reader {

struct Line {
  std::string_view text;
  std::size_t number = 0;  ///< From 1, as an editor shows it.
};
using Lines = std::span<const Line>;

/// The lines of a text file, without comments and empty rows. There is at least one.
class TextLines {
 public:
  explicit TextLines(const Source& source);
  TextLines(const TextLines&) = delete;
  TextLines& operator=(const TextLines&) = delete;

  std::vector<Line> lines;
  std::optional<char> declared_delimiter;  ///< From Excel's `sep=;` line.

  /// The last comment above the first line, without its # or other marker. It may hold the header.
  Line leading_comment;

 private:
  std::string decoded_;
};

/// A sample of up to 48 evenly spaced lines, from which the format of the whole file is inferred.
std::vector<Line> sample(Lines lines);

}  // namespace tapdyn::reader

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
  std::size_t number = 0;  ///< The line's number in the file, counted from 1.
};
using Lines = std::span<const Line>;

/// Holds the lines of a text file, leaving out comments and empty lines. The constructor throws
/// InputError if no line remains.
class TextLines {
 public:
  explicit TextLines(const Source& source);
  TextLines(const TextLines&) = delete;
  TextLines& operator=(const TextLines&) = delete;

  std::vector<Line> lines;

  /// The delimiter that the file declares in a first line such as `sep=;`, which is a convention of
  /// Excel.
  std::optional<char> declared_delimiter;

  /// The last comment line before the file's first ordinary line, without its # or other marker. It
  /// is kept because some programs write the column names in a comment.
  Line leading_comment;

 private:
  std::string decoded_;
};

/// Returns up to 48 evenly spaced lines. The format of the whole file is inferred from this sample.
std::vector<Line> sample(Lines lines);

}  // namespace tapdyn::reader

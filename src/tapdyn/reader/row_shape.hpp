#pragma once

#include <vector>

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/lines.hpp"

namespace tapdyn::reader {

/// Summarises what a file's rows of data look like, from a sample of its lines: how many fields
/// they have, and which columns hold words. The lines at the top of the file are compared with this
/// summary, to distinguish titles and headers from data.
class RowShape {
 public:
  RowShape(Lines lines, char delimiter);

  /// Returns the most common number of fields in a row of data.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] bool holds_words(std::size_t column) const { return holds_words_[column]; }

  /// Whether a line could be a row of data, and so must not be skipped as a title. That is true if
  /// the line contains a number, even a malformed one. It is also true if the line has a missing
  /// value in every numeric column.
  [[nodiscard]] bool could_be_data(const Fields& fields) const;

  enum class Verdict {
    kData,
    kHeader,

    /// The line has a word in a numeric column, or the reverse. It may be a header such as
    /// `name,2019,2020`, or a row of data with a mistake.
    kWordAmongNumbers,

    /// The line holds increasing integers. It may be a header, such as the 0, 1, 2 that the pandas
    /// library writes, or a row of data.
    kCounting,
  };
  struct Judgement {
    Verdict verdict = Verdict::kData;

    /// The first column in which the line's kind of value (word or number) differs from that of the
    /// rows below. It is set only for the verdict kWordAmongNumbers.
    std::size_t odd_column = 0;
  };
  /// Classifies a line as data, as a header or as ambiguous. `fields` holds the file's first line
  /// that could be a row of data.
  [[nodiscard]] Judgement judge(const Fields& fields) const;

 private:
  std::size_t width_ = 0;
  std::vector<bool> holds_words_;  ///< Whether each column holds mostly words.
  bool mostly_fractions_ = false;
};

/// The number of fields that are numbers, counting malformed ones (CellKind::kDamaged).
std::size_t count_numeric(const Fields& fields);

}  // namespace tapdyn::reader

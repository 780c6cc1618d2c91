#pragma once

#include <vector>

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/lines.hpp"

namespace tapdyn::reader {

/// What the data rows of a file look like, from a sample. The top lines are judged against it.
class RowShape {
 public:
  RowShape(Lines lines, char delimiter);

  /// The commonest number of fields.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] bool holds_words(std::size_t column) const { return holds_words_[column]; }

  /// Whether the line has a number or a damaged one, or else only missing values where data rows
  /// have numbers. Such a line is never skipped as a title.
  [[nodiscard]] bool could_be_data(const Fields& fields) const;

  enum class Verdict {
    kData,
    kHeader,
    kWordAmongNumbers,  ///< A header such as `name,2019,2020`, or a row with a mistake.
    kCounting,          ///< Rising integers, such as the 0, 1, 2 of pandas: a header, or a row.
  };
  struct Judgement {
    Verdict verdict = Verdict::kData;
    std::size_t odd_column =
        0;  ///< For kWordAmongNumbers, the first that is unlike the rows below.
  };
  /// Judges the first line that could be data.
  [[nodiscard]] Judgement judge(const Fields& fields) const;

 private:
  std::size_t width_ = 0;
  std::vector<bool> holds_words_;  ///< For each column.
  bool mostly_fractions_ = false;
};

/// The number of fields that are numbers or damaged numbers.
std::size_t count_numeric(const Fields& fields);

}  // namespace tapdyn::reader

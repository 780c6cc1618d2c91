#pragma once

#include <vector>

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/lines.hpp"

namespace tapdyn::reader {

/// What a file's rows of data look like, estimated from a sample of lines. The lines at the top of
/// the file are compared with this, to tell titles and headers from data.
class RowShape {
 public:
  RowShape(Lines lines, char delimiter);

  /// The commonest number of fields.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] bool holds_words(std::size_t column) const { return holds_words_[column]; }

  /// Whether a line could be a row of data: it has a number (even a malformed one), or has only
  /// missing values in the numeric columns. Such a line is never skipped as a title.
  [[nodiscard]] bool could_be_data(const Fields& fields) const;

  enum class Verdict {
    kData,
    kHeader,
    kWordAmongNumbers,  ///< A header such as `name,2019,2020`, or a row with a mistake.
    kCounting,          ///< Rising integers, such as the 0, 1, 2 of pandas: a header, or a row.
  };
  struct Judgement {
    Verdict verdict = Verdict::kData;
    std::size_t odd_column = 0;  ///< For kWordAmongNumbers: the first column unlike the rows below.
  };
  /// Decides whether the first line that could be data is data or a header.
  [[nodiscard]] Judgement judge(const Fields& fields) const;

 private:
  std::size_t width_ = 0;
  std::vector<bool> holds_words_;  ///< Whether each column holds mostly words.
  bool mostly_fractions_ = false;
};

/// The number of fields that are numbers, counting malformed ones (CellKind::kDamaged).
std::size_t count_numeric(const Fields& fields);

}  // namespace tapdyn::reader

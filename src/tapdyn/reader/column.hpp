#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/span.hpp"
#include "tapdyn/reader/options.hpp"
#include "tapdyn/reader/source.hpp"

// Reads a file that holds one list of values, such as labels or eigenvalues.

namespace tapdyn::reader {

struct Cell {
  std::string text;
  std::size_t place = 0;
};

/// A list of labels or numbers, still as the text that the file holds.
struct Column {
  std::vector<Cell> cells;
  char decimal = '.';

  /// The word that messages print before a cell's position, as in "line 3", "row 3" or "value 3".
  /// The position is Cell::place, which counts from 1.
  const char* place_name = "line";

  /// The name of each cell's row, if the file has an index column (one that names the rows).
  std::vector<std::string> names = {};
  /// The class names that are listed in the file's header, if the file is in Weka's ARFF format. A
  /// listed name counts as a class even if it looks like a missing value, as NA does.
  Categories declared = {};

  [[nodiscard]] bool is_missing(const Cell& cell) const;
};

/// Reads a list of values from a text file. The values form one row or one column. A column may
/// have a header, and a column of row names before it.
///
/// The last two arguments are only hints, and the file need not match them. `expected` is the
/// number of values, which helps to decide whether the first line is a header. `row_names` are the
/// names of the data matrix's rows, which help to recognise a column of row names.
Column read_text_column(const Source& source, const TextOptions& options,
                        std::optional<std::size_t> expected,
                        std::span<const std::string> row_names = {});

/// Converts numbers from a .npy file to a Column of text. Each number is printed with enough digits
/// that parsing the text gives exactly the same number.
Column to_column(ConstSpan values);

}  // namespace tapdyn::reader

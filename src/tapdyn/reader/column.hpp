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
  const char* place_name = "line";  ///< The unit of Cell::place, which counts from 1.
  /// The name of each cell's row, if the file has an index column (one that names the rows).
  std::vector<std::string> names = {};
  /// The classes that the header of a file in Weka's ARFF format declares. These never count as
  /// missing values.
  Categories declared = {};

  [[nodiscard]] bool is_missing(const Cell& cell) const;
};

/// Reads a text file of one row, or of one column with an optional header and index column. The
/// `expected` number of values helps to tell a header from a label. The `row_names` of the matrix's
/// file help to recognise an index column. A file that does not match these hints is not refused
/// here.
Column read_text_column(const Source& source, const TextOptions& options,
                        std::optional<std::size_t> expected,
                        std::span<const std::string> row_names = {});

/// Turns numbers from a .npy file into a Column, with enough digits to read back exactly.
Column to_column(ConstSpan values);

}  // namespace tapdyn::reader

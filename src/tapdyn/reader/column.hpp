#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/span.hpp"
#include "tapdyn/reader/options.hpp"
#include "tapdyn/reader/source.hpp"

namespace tapdyn::reader {

struct Cell {
  std::string text;
  std::size_t place = 0;
};

/// Labels or numbers as the file spells them.
struct Column {
  std::vector<Cell> cells;
  char decimal = '.';
  const char* place_name = "line";      ///< What Cell::place counts, from 1.
  std::vector<std::string> names = {};  ///< One for each cell, if the file has an index.
  Categories declared = {};             ///< ARFF's classes, of which none is a missing value.

  [[nodiscard]] bool is_missing(const Cell& cell) const;
};

/// A text file of one row, or of one column with perhaps a header and an index. The `expected`
/// length helps to tell a header from a label, and another file's `row_names` to tell an index;
/// neither is enforced.
Column read_text_column(const Source& source, const TextOptions& options,
                        std::optional<std::size_t> expected,
                        std::span<const std::string> row_names = {});

/// Numbers from a .npy file, spelled so that they read back exactly.
Column to_column(ConstSpan values);

}  // namespace tapdyn::reader

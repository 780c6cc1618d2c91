#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/lines.hpp"
#include "tapdyn/reader/table_request.hpp"

// Finds the parts of a text table: its title lines, its header and its rows of data.

namespace tapdyn::reader {

/// A text table's rows of data and column names. Title lines above the header are left out.
struct Layout {
  char delimiter = ',';
  Lines rows;             ///< The lines of data; never empty.
  std::size_t width = 0;  ///< Fields in a row, index and label columns included.

  /// The column names in the header. There are none, or `width` of them, or one fewer: the function
  /// write.table of the R language gives no name to the column of row names.
  std::vector<std::string> names;

  std::vector<bool> nominal = {};  ///< For ARFF: whether each field is declared to hold categories.

  /// For ARFF: each field's declared categories. Such a value is never missing, even if it is NA.
  std::vector<Categories> declared = {};

  /// Whether a cell of this column is a category or a class, and not a missing value.
  [[nodiscard]] bool has_value(std::size_t column, const Field& cell) const;
};

/// The layout of a file in Weka's ARFF format, or nothing if the lines are not ARFF.
std::optional<Layout> arff_layout(const Source& source, Lines lines);

Layout find_layout(const Source& source, const TextLines& text, const TableRequest& request);

}  // namespace tapdyn::reader

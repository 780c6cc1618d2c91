#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/lines.hpp"
#include "tapdyn/reader/table_request.hpp"

namespace tapdyn::reader {

/// A text table, with its titles and header set apart.
struct Layout {
  char delimiter = ',';
  Lines rows;                      ///< The data; never empty.
  std::size_t width = 0;           ///< Fields in a row, index and label columns included.
  std::vector<std::string> names;  ///< None, `width`, or one fewer as R's write.table has it.
  std::vector<bool> nominal = {};  ///< For ARFF: whether each field is declared to hold categories.

  /// For ARFF: each field's declared categories. Such a value is never missing, even if it is NA.
  std::vector<Categories> declared = {};

  /// Whether a cell of this column is a category or a class, and not a missing value.
  [[nodiscard]] bool has_value(std::size_t column, const Field& cell) const;
};

/// Nothing unless the lines are ARFF.
std::optional<Layout> arff_layout(const Source& source, Lines lines);

Layout find_layout(const Source& source, const TextLines& text, const TableRequest& request);

}  // namespace tapdyn::reader

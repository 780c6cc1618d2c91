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
  std::size_t width = 0;  ///< The number of fields in a row, including row names and labels.

  /// The column names in the header. The list is empty if there is no header, and normally has
  /// `width` names otherwise. It has one fewer if the column of row names has no name, as in files
  /// from R's write.table.
  std::vector<std::string> names;

  /// Whether the header declares each column as categorical. Only files in Weka's ARFF format have
  /// such declarations.
  std::vector<bool> nominal = {};

  /// The categories that the header lists for each column, if the file is in Weka's ARFF format. A
  /// listed category is not treated as a missing value, even if it is spelled NA.
  std::vector<Categories> declared = {};

  /// Whether `cell`, which comes from the given categorical or label column, holds a category.
  /// Returns false for a marker of a missing value, such as ? or NA.
  [[nodiscard]] bool has_value(std::size_t column, const Field& cell) const;
};

/// The layout of a file in Weka's ARFF format, or nothing if the lines are not ARFF.
std::optional<Layout> arff_layout(const Source& source, Lines lines);

Layout find_layout(const Source& source, const TextLines& text, const TableRequest& request);

}  // namespace tapdyn::reader

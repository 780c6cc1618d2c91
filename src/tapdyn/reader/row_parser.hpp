#pragma once

#include <optional>
#include <string_view>

#include "tapdyn/reader/layout.hpp"
#include "tapdyn/reader/table.hpp"

namespace tapdyn::reader {

/// Converts the rows of a text table whose form is settled. Threads may share one.
struct RowParser {
  const Source& source;
  const Layout& layout;
  std::size_t first_column;          ///< The first one after the index.
  std::optional<std::size_t> label;  ///< Counted from `first_column`, as `layout.names` is.
  char decimal;
  std::span<const Categories> categories = {};  ///< As in Table.
  std::vector<bool> dropped = {};  ///< For each of the file's columns; or empty, if none is.
  bool may_hold_labels = true;     ///< Whether a column of words could be labels that nobody named.
  bool allow_non_finite = false;

  /// Whether this column of the file is a feature, and the columns that are.
  [[nodiscard]] bool is_feature(std::size_t column) const {
    return column >= first_column && label != column - first_column &&
           (dropped.empty() || !dropped[column]);
  }
  [[nodiscard]] std::vector<std::size_t> feature_columns() const;

  /// Fills row i of the table, and its label.
  void parse(std::size_t i, Table& table) const;
  /// The missing values in each of the file's columns.
  [[nodiscard]] std::vector<std::size_t> count_missing() const;
  /// Refuses a ragged row.
  void require_width(const Line& line) const;
  [[noreturn]] void refuse_ragged(const Line& line) const;
  [[noreturn]] void refuse_cell(std::size_t i, std::size_t j, std::string_view cell) const;
};

}  // namespace tapdyn::reader

#pragma once

#include <optional>
#include <string_view>

#include "tapdyn/reader/layout.hpp"
#include "tapdyn/reader/table.hpp"

namespace tapdyn::reader {

/// Converts the rows of a text table to numbers, once its layout is known. Several threads may
/// share one parser.
struct RowParser {
  const Source& source;
  const Layout& layout;

  /// The position, from 0, of the first column of data. Any columns before it only name or number
  /// the rows.
  std::size_t first_column;

  std::optional<std::size_t> label;  ///< The label column's position, counted from `first_column`.
  char decimal;

  /// The categories of each feature column, which are empty for a numeric column. The whole list is
  /// empty if no column is categorical.
  std::span<const Categories> categories = {};

  /// dropped[j] says whether column j of the file is ignored. The list is empty if no column is.
  std::vector<bool> dropped = {};

  /// True if the user has not said where the labels are. An error message about a column of words
  /// may then suggest passing that column as --label-column.
  bool may_hold_labels = true;

  bool allow_non_finite = false;

  /// Whether the file's column at this position is a feature, and not an index, label or dropped
  /// column.
  [[nodiscard]] bool is_feature(std::size_t column) const {
    return column >= first_column && label != column - first_column &&
           (dropped.empty() || !dropped[column]);
  }
  [[nodiscard]] std::vector<std::size_t> feature_columns() const;

  /// Parses row i of the data, and stores its features and its label in row i of `table`.
  void parse(std::size_t i, Table& table) const;
  /// The number of missing values in each of the file's columns.
  [[nodiscard]] std::vector<std::size_t> count_missing() const;
  /// Throws InputError if the line has more or fewer fields than `layout.width`.
  void require_width(const Line& line) const;
  [[noreturn]] void refuse_ragged(const Line& line) const;
  [[noreturn]] void refuse_cell(std::size_t i, std::size_t j, std::string_view cell) const;
};

}  // namespace tapdyn::reader

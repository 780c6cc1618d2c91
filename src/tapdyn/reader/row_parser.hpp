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
  std::span<const Categories> categories = {};  ///< The categories of each feature, as in Table.

  /// Whether each column of the file is dropped; empty if none is.
  std::vector<bool> dropped = {};

  /// Whether the user named no labels, so that a message may suggest a column of words as the
  /// labels.
  bool may_hold_labels = true;

  bool allow_non_finite = false;

  /// Whether this column of the file is a feature. feature_columns() lists all that are.
  [[nodiscard]] bool is_feature(std::size_t column) const {
    return column >= first_column && label != column - first_column &&
           (dropped.empty() || !dropped[column]);
  }
  [[nodiscard]] std::vector<std::size_t> feature_columns() const;

  /// Fills row i of the table, and its label.
  void parse(std::size_t i, Table& table) const;
  /// The number of missing values in each of the file's columns.
  [[nodiscard]] std::vector<std::size_t> count_missing() const;
  /// Refuses a row that has more or fewer fields than the layout.
  void require_width(const Line& line) const;
  [[noreturn]] void refuse_ragged(const Line& line) const;
  [[noreturn]] void refuse_cell(std::size_t i, std::size_t j, std::string_view cell) const;
};

}  // namespace tapdyn::reader

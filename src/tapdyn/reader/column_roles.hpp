#pragma once

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/table_request.hpp"

// Decides which of a table's columns are features, which holds the labels, and which are left out.

namespace tapdyn::reader {

/// The role of each column. The base LeftOut lists the columns that are not features, and
/// `features` lists the positions of those that are.
struct ColumnRoles : LeftOut {
  std::vector<std::size_t> features = {};

  /// Moves `columns` from the features to the dropped columns. `names` holds the names of all the
  /// file's columns, or is empty.
  void drop(const Source& source, const std::vector<std::size_t>& columns,
            std::span<const std::string> names);

  [[nodiscard]] std::vector<std::string> feature_names(std::span<const std::string> names) const;
};

/// A table's columns as they stand in its file.
struct FileColumns {
  std::size_t width = 0;
  std::size_t index_columns = 0;  ///< The number of leading columns that only name the rows.
  std::span<const std::string> names = {};  ///< A name for each column, or empty.
  Fields first_row = {};                    ///< Empty for a .npy file.
};

/// Assigns the roles, following --drop-columns and --label-column. For new rows, also drops the
/// columns that were dropped from the fitted rows.
ColumnRoles find_roles(const Source& source, const TableRequest& request, const FileColumns& file);

/// The positions, from 0, of the columns that --drop-columns names.
std::vector<std::size_t> asked_to_drop(const Source& source, const TextOptions& options,
                                       std::span<const std::string> names, std::size_t width);

}  // namespace tapdyn::reader

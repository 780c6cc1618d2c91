#pragma once

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/table_request.hpp"

// Decides which of a table's columns are features, which holds the labels, and which are left out.

namespace tapdyn::reader {

/// Records the role of each column in a file. The member `features` lists the positions of the
/// feature columns. The base class, LeftOut, lists the index, label and dropped columns.
struct ColumnRoles : LeftOut {
  std::vector<std::size_t> features = {};

  /// Marks the given `columns` as dropped, and removes them from `features`. `names` holds the
  /// names of all the file's columns, or is empty if the columns have no names.
  void drop(const Source& source, const std::vector<std::size_t>& columns,
            std::span<const std::string> names);

  [[nodiscard]] std::vector<std::string> feature_names(std::span<const std::string> names) const;
};

/// Describes all the columns of a file, before any are dropped or set aside as labels.
struct FileColumns {
  std::size_t width = 0;
  std::size_t index_columns = 0;  ///< The number of leading columns that only name the rows.

  /// The name of each column. The list is empty if the file has no column names.
  std::span<const std::string> names = {};

  /// The fields of the first row of data in a text file. The list is empty for a .npy file.
  Fields first_row = {};
};

/// Decides which columns are features, which holds the labels and which are dropped, following
/// --label-column and --drop-columns. In a file of rows to predict, the columns that were dropped
/// from the training file are dropped too.
ColumnRoles find_roles(const Source& source, const TableRequest& request, const FileColumns& file);

/// The positions, from 0, of the columns that --drop-columns names.
std::vector<std::size_t> asked_to_drop(const Source& source, const TextOptions& options,
                                       std::span<const std::string> names, std::size_t width);

}  // namespace tapdyn::reader

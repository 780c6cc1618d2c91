#pragma once

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/table_request.hpp"

// Which of a table's columns are features, which holds the labels, and which are left out.

namespace tapdyn::reader {

/// The fields of LeftOut say what is no feature, and `features` what is.
struct ColumnRoles : LeftOut {
  std::vector<std::size_t> features = {};

  /// Leaves out these features too. `names` are those of all the columns, or none.
  void drop(const Source& source, const std::vector<std::size_t>& columns,
            std::span<const std::string> names);

  [[nodiscard]] std::vector<std::string> feature_names(std::span<const std::string> names) const;
};

/// A table's columns as they stand in its file.
struct FileColumns {
  std::size_t width = 0;
  std::size_t index_columns = 0;            ///< These come first, and only name the rows.
  std::span<const std::string> names = {};  ///< One for each column, or none.
  Fields first_row = {};                    ///< Empty for a .npy file.
};

/// Applies --drop-columns and --label-column. New rows also lose the columns that the fitted ones
/// lost.
ColumnRoles find_roles(const Source& source, const TableRequest& request, const FileColumns& file);

/// The positions that --drop-columns names.
std::vector<std::size_t> asked_to_drop(const Source& source, const TextOptions& options,
                                       std::span<const std::string> names, std::size_t width);

}  // namespace tapdyn::reader

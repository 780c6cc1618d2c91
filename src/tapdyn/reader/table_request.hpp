#pragma once

#include <optional>
#include <span>
#include <string>

#include "tapdyn/reader/options.hpp"
#include "tapdyn/reader/source.hpp"

// What the caller knows about a table before reading it, and the look-up of columns by name or
// number.

namespace tapdyn::reader {

struct TableRequest {
  TextOptions text;
  bool square = false;  ///< Whether the table, without its label column, must be square.
  std::optional<std::string> label_column;

  /// The number of features, if known. A table with exactly this many columns has no label column.
  std::optional<std::size_t> features;

  const FittedColumns* fitted = nullptr;  ///< The training file's columns, when reading new rows.

  /// Whether the user has said where the labels are: in this file, in another, or to be drawn.
  bool labels_named = false;

  bool ignore_names = false;
  bool keep_row_names = false;
  bool kernel = false;  ///< Whether the rows belong to a kernel, for fitted or new samples.
  bool allow_non_finite = false;

  /// Whether a column of the training file has this name, ignoring upper and lower case.
  [[nodiscard]] bool fits_name(std::string_view name) const;
};

/// The position, from 0, of the column `wanted`: a name, a number from 1, or "last". The table has
/// `count` columns, and `names` may be empty. `option` is the command-line option that errors name.
std::size_t find_column(const Source& source, std::string_view option, const std::string& wanted,
                        std::span<const std::string> names, std::size_t count);

/// The position of the label column among `count` columns, whose `names` may be absent.
std::optional<std::size_t> locate_label(const Source& source, const TableRequest& request,
                                        std::span<const std::string> names, std::size_t count);

/// For new rows whose features have these `names`: the position of each column of the training
/// file. Empty if the columns need no reordering.
std::vector<std::size_t> fitted_order(const Source& source, const TableRequest& request,
                                      std::span<const std::string> names);

}  // namespace tapdyn::reader

#pragma once

#include <optional>
#include <span>
#include <string>

#include "tapdyn/reader/options.hpp"
#include "tapdyn/reader/source.hpp"

// Declares TableRequest, which holds what the caller knows about a table before reading it, and
// functions that find a column by its name or number.

namespace tapdyn::reader {

struct TableRequest {
  TextOptions text;
  bool square = false;  ///< Whether the table, without its label column, must be square.
  std::optional<std::string> label_column;

  /// The number of features, if it is known in advance. A file with exactly this many columns is
  /// assumed to have no label column.
  std::optional<std::size_t> features;

  /// The columns of the training file, when rows to predict are being read. Otherwise null.
  const FittedColumns* fitted = nullptr;

  /// Whether the user has said where the labels come from: a column of this file (--label-column),
  /// another file (--labels), or a random draw (--draw-labels).
  bool labels_named = false;

  bool ignore_names = false;
  bool keep_row_names = false;

  /// Whether the file holds a kernel, that is, covariances between samples, instead of features.
  /// This applies both to the training data and to rows to predict.
  bool kernel = false;

  bool allow_non_finite = false;

  /// Whether a column of the training file has this name, ignoring upper and lower case.
  [[nodiscard]] bool fits_name(std::string_view name) const;
};

/// Returns the position, counted from 0, of the column that the user specified as `wanted`. That
/// may be a name, a number that counts from 1, or "last". The table has `count` columns, and
/// `names` is empty if they have no names. `option` is the command-line option to mention in an
/// error message.
std::size_t find_column(const Source& source, std::string_view option, const std::string& wanted,
                        std::span<const std::string> names, std::size_t count);

/// Returns the position of the label column in a table of `count` columns, or nothing if the table
/// has no label column. `names` holds the column names, or is empty.
std::optional<std::size_t> locate_label(const Source& source, const TableRequest& request,
                                        std::span<const std::string> names, std::size_t count);

/// Matches the features of the rows to predict, whose names are `names`, to those of the training
/// file. Entry j of the result is the position in `names` of the training file's feature j. The
/// result is empty if the columns need no reordering.
std::vector<std::size_t> fitted_order(const Source& source, const TableRequest& request,
                                      std::span<const std::string> names);

}  // namespace tapdyn::reader

#pragma once

#include <optional>
#include <span>
#include <string>

#include "tapdyn/reader/options.hpp"
#include "tapdyn/reader/source.hpp"

namespace tapdyn::reader {

struct TableRequest {
  TextOptions text;
  bool square = false;  ///< Apart from the label column.
  std::optional<std::string> label_column;
  std::optional<std::size_t> features;  ///< With just this many columns, there is no label column.
  const FittedColumns* fitted = nullptr;  ///< Set for new rows.
  bool labels_named = false;              ///< In this file or another, or as to be drawn.
  bool ignore_names = false;
  bool keep_row_names = false;
  bool kernel = false;  ///< The rows are a kernel's, be they the fitted ones or new.
  bool allow_non_finite = false;

  /// Whether the name is that of a fitted column, in any case.
  [[nodiscard]] bool fits_name(std::string_view name) const;
};

/// The position of the column that `option` asks for by a name, a number from 1, or "last". There
/// are `count` columns, whose `names` may be absent.
std::size_t find_column(const Source& source, std::string_view option, const std::string& wanted,
                        std::span<const std::string> names, std::size_t count);

/// The position of the label column among `count` columns, whose `names` may be absent.
std::optional<std::size_t> locate_label(const Source& source, const TableRequest& request,
                                        std::span<const std::string> names, std::size_t count);

/// For new rows with these names of features: where each fitted column is. Empty if in its place.
std::vector<std::size_t> fitted_order(const Source& source, const TableRequest& request,
                                      std::span<const std::string> names);

}  // namespace tapdyn::reader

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
};

/// The position of the label column among `count` columns, whose `names` may be absent.
std::optional<std::size_t> locate_label(const Source& source, const TableRequest& request,
                                        std::span<const std::string> names, std::size_t count);

}  // namespace tapdyn::reader

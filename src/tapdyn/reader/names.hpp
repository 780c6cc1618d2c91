#pragma once

#include <span>
#include <string>
#include <vector>

#include "tapdyn/reader/source.hpp"

// Matches the rows or columns of two files by their names, when their order may differ.

namespace tapdyn::reader {

using Names = std::span<const std::string>;

/// Whether the names are only a default numbering: 0, 1, 2 from pandas, or 1, 2, 3 or V1, V2, V3
/// from the R language.
bool only_count(Names names);

enum class Pairing {
  kRows,
  /// Pairs columns with those of another file. Upper and lower case count as equal.
  kColumns,

  /// Pairs a kernel's columns with its own rows. The R language alters column names, so if no name
  /// matches, columns and rows are paired by position.
  kKernelColumns,
};

/// Returns, for each name in `wanted`, its position in `names`. The list `names` comes from the
/// file `source`. `other` says where `wanted` comes from, for use in messages. An empty result
/// means that the two are paired by position, as when either list is empty or both are only a
/// default numbering. Throws InputError if a name is repeated, or is in one list only.
std::vector<std::size_t> order_by_name(const Source& source, Pairing pairing, Names names,
                                       Names wanted, const std::string& other);

/// Puts values[order[i]] at position i, unless `order` is empty.
template <typename Values>
void reorder(Values&& values, const std::vector<std::size_t>& order) {
  const std::vector before(values.begin(), values.begin() + static_cast<long>(order.size()));
  for (std::size_t i = 0; i < order.size(); ++i) values[i] = before[order[i]];
}

}  // namespace tapdyn::reader

#pragma once

#include <span>
#include <string>
#include <vector>

#include "tapdyn/reader/source.hpp"

// Pairing rows or columns by their names.

namespace tapdyn::reader {

using Names = std::span<const std::string>;

/// Whether the names only count, as the 0, 1, 2 of pandas and the 1, 2, 3 or V1, V2, V3 of R do.
bool only_count(Names names);

enum class Pairing {
  kRows,
  kColumns,        ///< Case is ignored.
  kKernelColumns,  ///< With its rows. R respells the columns' names, so they may all differ.
};

/// For each of the `wanted` names, which are those of `other`, its position among this file's
/// names. Empty where the positions hold: if either list is empty, or only counts. Refuses a name
/// that is repeated, or is on one side only.
std::vector<std::size_t> order_by_name(const Source& source, Pairing pairing, Names names,
                                       Names wanted, const std::string& other);

/// Puts values[order[i]] at position i, unless `order` is empty.
template <typename Values>
void reorder(Values&& values, const std::vector<std::size_t>& order) {
  const std::vector before(values.begin(), values.begin() + static_cast<long>(order.size()));
  for (std::size_t i = 0; i < order.size(); ++i) values[i] = before[order[i]];
}

}  // namespace tapdyn::reader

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
  /// Matches the columns of one file to the columns of another, ignoring upper and lower case.
  kColumns,

  /// Matches the columns of a kernel matrix to its own rows. If no column name equals a row name,
  /// they are matched by position. This is allowed because the R language may rewrite column names.
  kKernelColumns,
};

/// Returns the position in `names` of each name in `wanted`. Returns an empty list if the two lists
/// should instead be matched by position, for example if either is empty or both are just 1, 2, 3,
/// and so on. Throws InputError if a name is repeated, or occurs in only one of the lists.
///
/// Messages refer to `source` as the origin of `names`, and to `other` as the origin of `wanted`.
std::vector<std::size_t> order_by_name(const Source& source, Pairing pairing, Names names,
                                       Names wanted, const std::string& other);

/// Permutes `values` in place, so that the new values[i] is the old values[order[i]]. Does nothing
/// if `order` is empty.
template <typename Values>
void reorder(Values&& values, const std::vector<std::size_t>& order) {
  const std::vector before(values.begin(), values.begin() + static_cast<long>(order.size()));
  for (std::size_t i = 0; i < order.size(); ++i) values[i] = before[order[i]];
}

}  // namespace tapdyn::reader

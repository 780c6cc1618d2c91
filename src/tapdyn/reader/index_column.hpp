#pragma once

#include "tapdyn/reader/layout.hpp"

// Detects index columns: leading columns that only number or name the rows. The pandas library and
// the R language write such columns.

namespace tapdyn::reader {

/// Says how much the values in the first column look like an index, that is, like row numbers or
/// row names.
enum class IndexEvidence {
  kNone,

  /// The values are distinct integers. They may be a feature, or row numbers after the rows were
  /// filtered or shuffled.
  kDistinctIntegers,

  kCounting,  ///< The values count the rows: 0, 1, 2, ... or 1, 2, 3, ...

  /// The values are row names: distinct words, or distinct integers in quotation marks. The R
  /// language quotes row names even when they are numbers.
  kRowNames,
};
IndexEvidence index_evidence(Lines rows, char delimiter);

/// Returns the number of leading columns that only number or name the rows (index columns), and
/// removes their names from `layout.names`. Afterwards `layout.names` has one name for each
/// remaining column, or is empty if the file has no header.
std::size_t drop_index_columns(const Source& source, Layout& layout, const TableRequest& request);

}  // namespace tapdyn::reader

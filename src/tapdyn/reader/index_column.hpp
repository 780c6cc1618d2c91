#pragma once

#include "tapdyn/reader/layout.hpp"

// Detects index columns: leading columns that only number or name the rows. The pandas library and
// the R language write such columns.

namespace tapdyn::reader {

/// Whether the values in the first column look like an index.
enum class IndexEvidence {
  kNone,
  kDistinctIntegers,  ///< Either a feature, or an index after rows were filtered or shuffled.
  kCounting,          ///< 0, 1, 2, ... or 1, 2, 3, ...
  kRowNames,          ///< Distinct words, or distinct integers that are quoted as R quotes them.
};
IndexEvidence index_evidence(Lines rows, char delimiter);

/// Returns the number of leading index columns, and removes their names from `layout.names`. That
/// list ends up with the names of the other columns, or empty.
std::size_t drop_index_columns(const Source& source, Layout& layout, const TableRequest& request);

}  // namespace tapdyn::reader

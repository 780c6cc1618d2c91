#pragma once

#include "tapdyn/reader/layout.hpp"

namespace tapdyn::reader {

/// What the values in the first column suggest.
enum class IndexEvidence {
  kNone,
  kDistinctIntegers,  ///< As an index after rows were filtered or shuffled, or a feature.
  kCounting,          ///< 0, 1, 2, ... or 1, 2, 3, ...
  kRowNames,          ///< Distinct words, or distinct integers that are quoted as R quotes them.
};
IndexEvidence index_evidence(Lines rows, char delimiter);

/// The number of leading columns that only number or name the rows. Leaves in `layout.names` the
/// names of the other columns, or none.
std::size_t drop_index_columns(const Source& source, Layout& layout, const TableRequest& request);

}  // namespace tapdyn::reader

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/reader/column.hpp"
#include "tapdyn/reader/source.hpp"
#include "tapdyn/reader/table_request.hpp"

namespace tapdyn::reader {

/// A matrix file, with its label column set apart.
struct Table {
  Matrix values;
  std::vector<std::string> names;
  std::optional<Column> labels;
};

Table read_text_table(const Source& source, const TableRequest& request);

bool is_npy(const Source& source);
Table read_npy_table(const Source& source, const TableRequest& request);
/// A one-dimensional array, or a matrix of one row or one column.
Vector read_npy_vector(const Source& source);

}  // namespace tapdyn::reader

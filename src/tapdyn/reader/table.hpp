#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/reader/column.hpp"
#include "tapdyn/reader/lines.hpp"
#include "tapdyn/reader/source.hpp"
#include "tapdyn/reader/table_request.hpp"

// The table that reading a matrix file yields, and the readers for delimited text, LIBSVM and .npy.

namespace tapdyn::reader {

/// The contents of a matrix file, with the label column separated from the features.
struct Table {
  Matrix values;
  std::vector<std::string> names;
  std::optional<Column> labels;

  /// Each column's categories, as in FittedColumns. In a categorical column, `values` holds the
  /// position of the row's category in that list.
  std::vector<Categories> categories = {};
  std::vector<std::string> row_names = {};  ///< The index column, if the request keeps row names.

  /// The permutation that reorders the columns; empty if none is needed.
  std::vector<std::size_t> order = {};

  bool starts_with_feature = false;  ///< Whether the file's first column is column 0 of `values`.
  LeftOut left_out = {};
  bool declares_categories = false;  ///< Whether the file declares its categories, as ARFF does.
};

/// How a message refers to column j: "column 'age'", or "feature 3" if columns have no names.
std::string column_words(const Table& table, std::size_t j);

/// Throws `refusal` again, followed by the number of missing values in each of the file's columns.
/// `names` may be empty, or lack the names of the leading index columns.
[[noreturn]] void refuse_with_missing(const InputError& refusal,
                                      std::span<const std::size_t> counts,
                                      std::span<const std::string> names = {});

/// Warns of features that look like identifiers: large whole numbers that hardly ever repeat.
void note_identifiers(const Source& source, const TableRequest& request, const Table& table);

Table read_text_table(const Source& source, const TableRequest& request);

bool is_libsvm(Lines lines, const TableRequest& request);
Table read_libsvm_table(const Source& source, Lines lines, const TableRequest& request);

bool is_npy(const Source& source);
Table read_npy_table(const Source& source, const TableRequest& request);
/// Reads a vector from a .npy file: a one-dimensional array, a matrix of one row or one column, or
/// the given `column` of a wider matrix.
Vector read_npy_vector(const Source& source, const std::optional<std::string>& column = {});

}  // namespace tapdyn::reader

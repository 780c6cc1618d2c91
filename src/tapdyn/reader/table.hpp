#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/reader/column.hpp"
#include "tapdyn/reader/lines.hpp"
#include "tapdyn/reader/source.hpp"
#include "tapdyn/reader/table_request.hpp"

// Declares Table, which holds the contents of a matrix file, and the functions that read a Table
// from delimited text, from LIBSVM's sparse format and from .npy.

namespace tapdyn::reader {

/// The contents of a matrix file, with the label column separated from the features.
struct Table {
  Matrix values;
  std::vector<std::string> names;
  std::optional<Column> labels;

  /// categories[j] lists the categories of column j, and is empty if that column is numeric. The
  /// outer list is empty if no column is categorical. In a categorical column, values(i, j) is the
  /// position of row i's category in categories[j].
  std::vector<Categories> categories = {};

  /// The name of each row. The list is filled only if the file has a column of row names and
  /// TableRequest::keep_row_names is set.
  std::vector<std::string> row_names = {};

  /// The permutation that puts the columns in the required order: column order[j] moves to position
  /// j. It is empty if the columns are already in order.
  std::vector<std::size_t> order = {};

  /// Whether the file's first column is a feature, and not an index, label or dropped column.
  bool starts_with_feature = false;

  LeftOut left_out = {};

  /// Whether the file's header lists the categories of its columns, as Weka's ARFF format does.
  bool declares_categories = false;
};

/// Returns the phrase by which a message refers to column j, such as "column 'age'", or "feature 3"
/// if the columns have no names.
std::string column_words(const Table& table, std::size_t j);

/// Throws the error `refusal`, with a list of the missing values in each column added to its
/// message. counts[j] is the number of missing values in the file's column j. `names` holds the
/// column names. It may be empty, or omit the leading columns that only name the rows.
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

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/reader/column.hpp"
#include "tapdyn/reader/lines.hpp"
#include "tapdyn/reader/source.hpp"
#include "tapdyn/reader/table_request.hpp"

namespace tapdyn::reader {

/// A matrix file, with its label column set apart.
struct Table {
  Matrix values;
  std::vector<std::string> names;
  std::optional<Column> labels;

  /// As in FittedColumns. A categorical column's values are positions in its list.
  std::vector<Categories> categories = {};
  std::vector<std::string> row_names = {};  ///< From an index, if the request keeps them.
  std::vector<std::size_t> order =
      {};                            ///< The columns in the order wanted, if they are in another.
  bool starts_with_feature = false;  ///< Whether the file's first column is the first here.
  LeftOut left_out = {};
  bool declares_categories = false;  ///< As ARFF does.
};

/// Column j, for a message.
std::string column_words(const Table& table, std::size_t j);

/// Throws the refusal again, with the count of missing values in each of the file's columns.
/// `names` are those of the last columns, or none.
[[noreturn]] void refuse_with_missing(const InputError& refusal,
                                      std::span<const std::size_t> counts,
                                      std::span<const std::string> names = {});

/// Notes the features that hold large whole numbers which hardly ever repeat.
void note_identifiers(const Source& source, const TableRequest& request, const Table& table);

Table read_text_table(const Source& source, const TableRequest& request);

bool is_libsvm(Lines lines, const TableRequest& request);
Table read_libsvm_table(const Source& source, Lines lines, const TableRequest& request);

bool is_npy(const Source& source);
Table read_npy_table(const Source& source, const TableRequest& request);
/// A one-dimensional array, a matrix of one row or one column, or the column that is asked for.
Vector read_npy_vector(const Source& source, const std::optional<std::string>& column = {});

}  // namespace tapdyn::reader

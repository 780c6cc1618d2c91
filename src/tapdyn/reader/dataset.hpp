#pragma once

// Reads a user's matrix, labels or vector from text or .npy, as docs/input-files.md describes. A
// bad file throws an InputError that names the file, the place and the cause. In reader/, "fitted
// rows" are the training data, and "new rows" are the samples to predict.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/reader/options.hpp"

namespace tapdyn {

struct DatasetRequest {
  std::filesystem::path matrix_file;

  /// Whether the matrix is a kernel, that is, the covariance itself. A kernel must be square, which
  /// also helps the reader to tell whether the file has a header or an index column.
  bool kernel = false;

  std::optional<std::filesystem::path> labels_file = {};  ///< --labels
  std::optional<std::string> label_column = {};  ///< --label-column: name, number from 1 or "last"
  bool binary_labels = true;                     ///< Two classes, or else real numbers.
  std::optional<std::string> positive_label = {};  ///< --positive-label
  TextOptions text = {};
  bool ignore_names = false;  ///< --ignore-names: rows and columns are paired by position.
  bool draw_labels = false;   ///< --draw-labels: no labels are read, and every column is a feature.
  bool allow_non_finite = false;  ///< Read NaN, infinity and NA as NaN instead of refusing them.
};

struct Dataset {
  Matrix matrix;                          ///< Finite, not empty, without index and label columns.
  std::optional<Vector> labels;           ///< One for each row; -1 or +1 if binary.
  std::vector<std::string> column_names;  ///< A name for each column of `matrix`, or empty.
  ClassNames classes;                     ///< The names of the classes, for binary labels.
  std::vector<std::string> notes;         ///< Lines for the user on what the reader inferred.

  /// The file's feature columns, before categories became indicator columns. Not set for new rows.
  FittedColumns file_columns = {};

  /// The rows' names. Kept only for a kernel, for new rows, or if the labels are in a separate
  /// file.
  std::vector<std::string> row_names = {};
};

Dataset read_dataset(const DatasetRequest& request);

/// Reads the rows to predict. The request's label column may be absent, or hold only missing
/// values. If there are labels, each class gets the sign that it had in the fitted rows. For a
/// kernel, the matrix of new rows need not be square.
Dataset read_new_rows(const DatasetRequest& request, const FittedColumns& fitted);

struct NumberList {
  Vector values;  ///< Finite and not empty.
  std::vector<std::string> notes;
};

/// Reads a file with one row or one column of numbers, such as eigenvalues.
NumberList read_vector(const std::filesystem::path& file, const TextOptions& options = {});

/// Like read_vector, for a file with one number for each new row. If the file names its rows, the
/// numbers are put in the order of `row_names`. `rows`, the expected count, helps to tell a header
/// from a value.
NumberList read_row_values(const std::filesystem::path& file,
                           const std::vector<std::string>& row_names,
                           const TextOptions& options = {}, std::optional<std::size_t> rows = {});

}  // namespace tapdyn

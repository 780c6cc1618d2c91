#pragma once

// Reads a user's matrix, labels or vector from a text or .npy file, as docs/input-files.md
// describes. A bad file causes an InputError that names the file, the place and the cause.
//
// In this folder's names and messages, "fitted" refers to the training data, and "new rows" are the
// samples to predict.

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

  /// A separate file that holds the labels (--labels).
  std::optional<std::filesystem::path> labels_file = {};

  /// The column of the matrix's file that holds the labels (--label-column). It is given as a name,
  /// as a number that counts from 1, or as "last".
  std::optional<std::string> label_column = {};

  /// Whether the labels are two classes. If false, they are real numbers.
  bool binary_labels = true;

  /// The name of the class that gets the label +1 (--positive-label).
  std::optional<std::string> positive_label = {};

  TextOptions text = {};

  /// Whether to match the rows and columns of different files by position, even if they have names
  /// (--ignore-names).
  bool ignore_names = false;

  /// Whether the caller will draw the labels at random from the model (--draw-labels). No labels
  /// are then read, and every column is a feature.
  bool draw_labels = false;

  /// Whether a feature may be NaN, infinite or NA without causing an error. In a text file, all
  /// such values are read as NaN.
  bool allow_non_finite = false;
};

struct Dataset {
  /// The data matrix, without the file's row names and labels. It is never empty. Its entries are
  /// finite unless the request set `allow_non_finite`.
  Matrix matrix;

  /// The label of each row, if labels were read. Binary labels are -1 or +1.
  std::optional<Vector> labels;

  std::vector<std::string> column_names;  ///< A name for each column of `matrix`, or empty.
  ClassNames classes;                     ///< The names of the classes, for binary labels.
  std::vector<std::string> notes;         ///< Messages that tell the user what the reader inferred.

  /// Describes the training file's feature columns as they were before one-hot encoding. It is not
  /// set when rows to predict are read.
  FittedColumns file_columns = {};

  /// The names of the rows, if the file has any. They are stored only for a kernel matrix, for rows
  /// to predict, and when the labels are in a separate file.
  std::vector<std::string> row_names = {};
};

Dataset read_dataset(const DatasetRequest& request);

/// Reads a file of rows whose labels are to be predicted. The file may lack the label column, or
/// have only missing values in it. If it does have labels, each class gets the same sign, -1 or +1,
/// as in the training data, which `fitted` describes. A kernel matrix need not be square, since it
/// has a row for each new sample and a column for each training sample.
Dataset read_new_rows(const DatasetRequest& request, const FittedColumns& fitted);

struct NumberList {
  Vector values;  ///< The numbers that were read. There is at least one, and all are finite.
  std::vector<std::string> notes;
};

/// Reads a file with one row or one column of numbers, such as eigenvalues.
NumberList read_vector(const std::filesystem::path& file, const TextOptions& options = {});

/// Reads a file that holds one number for each row to predict. If the file names its rows, the
/// numbers are put in the order of `row_names`. `rows` is the expected count of numbers, which
/// helps to decide whether the first line is a header.
NumberList read_row_values(const std::filesystem::path& file,
                           const std::vector<std::string>& row_names,
                           const TextOptions& options = {}, std::optional<std::size_t> rows = {});

}  // namespace tapdyn

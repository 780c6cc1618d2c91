#pragma once

// Reads a user's matrix, labels or vector from text or .npy, as docs/input-files.md describes.
// Every refusal is an InputError that names the file, the place and the cause.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/reader/options.hpp"

namespace tapdyn {

struct DatasetRequest {
  std::filesystem::path matrix_file;
  bool kernel = false;  ///< The matrix must be square, which also settles headers and indices.
  std::optional<std::filesystem::path> labels_file = {};  ///< --labels
  std::optional<std::string> label_column = {};  ///< --label-column: name, number from 1 or "last"
  bool binary_labels = true;                     ///< Two classes, or else real numbers.
  std::optional<std::string> positive_label = {};  ///< --positive-label
  TextOptions text = {};
  bool ignore_names = false;  ///< --ignore-names: rows and columns are paired by position.
  bool draw_labels = false;   ///< --draw-labels: no labels are read, and every column is a feature.
  bool allow_non_finite = false;  ///< NaN, infinity and NA are read as NaN, and not refused.
};

struct Dataset {
  Matrix matrix;                          ///< Finite, not empty, without index and label columns.
  std::optional<Vector> labels;           ///< One for each row; -1 or +1 if binary.
  std::vector<std::string> column_names;  ///< One for each column of `matrix`, or none.
  ClassNames classes;                     ///< Set for binary labels.
  std::vector<std::string> notes;         ///< What was inferred, one line each, to show the user.
  FittedColumns file_columns = {};  ///< Before categories became indicators. Not set for new rows.
  std::vector<std::string> row_names = {};  ///< Kept for a kernel, new rows, or a file of labels.
};

Dataset read_dataset(const DatasetRequest& request);

/// Rows to predict. The request's label column may be absent, or hold only missing values. Labels
/// that are given get the signs of the fitted classes. A kernel's new rows need not be square.
Dataset read_new_rows(const DatasetRequest& request, const FittedColumns& fitted);

struct NumberList {
  Vector values;  ///< Finite and not empty.
  std::vector<std::string> notes;
};

/// One row or one column of numbers, such as eigenvalues.
NumberList read_vector(const std::filesystem::path& file, const TextOptions& options = {});

/// The same, with a number for each new row. If the file names its rows, they are put in this
/// order. The count of `rows` helps to tell a header from a value.
NumberList read_row_values(const std::filesystem::path& file,
                           const std::vector<std::string>& row_names,
                           const TextOptions& options = {}, std::optional<std::size_t> rows = {});

}  // namespace tapdyn

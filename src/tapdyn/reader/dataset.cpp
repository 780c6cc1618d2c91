#include "tapdyn/reader/dataset.hpp"

#include <algorithm>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/labels.hpp"
#include "tapdyn/reader/table.hpp"

namespace tapdyn {
namespace {

void check_dataset_request(const DatasetRequest& request) {
  if (request.labels_file && request.label_column) {
    throw InputError("--labels and --label-column are both given, but only one may be");
  }
  if (request.positive_label && !request.binary_labels) {
    throw InputError("--positive-label is given, but the likelihood takes real labels");
  }
  if (request.positive_label && !request.labels_file && !request.label_column) {
    throw InputError("--positive-label is given, but neither --labels nor --label-column");
  }
  if (request.positive_label == "") throw InputError("--positive-label is empty");
}

void set_labels(const reader::Source& source, const reader::Column& column,
                const DatasetRequest& request, Dataset& dataset) {
  dataset.labels = request.binary_labels
                       ? binary_labels(source, column, request.positive_label, dataset.classes)
                       : real_values(source, column);
}

void read_labels_file(const DatasetRequest& request, Dataset& dataset) {
  const reader::Source source(*request.labels_file, dataset.notes);
  const std::size_t rows = dataset.matrix.shape(0);
  // The delimiter and the index column are options of the matrix file.
  const TextOptions options{.header = request.text.header, .decimal = request.text.decimal};
  const reader::Column column = is_npy(source) ? reader::to_column(read_npy_vector(source))
                                               : read_text_column(source, options, rows);
  if (column.cells.size() != rows) {
    const bool header = column.cells.size() == rows + 1 && !is_npy(source);
    source.refuse("it has {} labels, but {} has {} rows{}", column.cells.size(),
                  request.matrix_file.string(), rows,
                  header ? "; if both files begin with a header, pass --header yes" : "");
  }
  set_labels(source, column, request, dataset);
}

void check_fitted_names(const reader::Source& source, const std::vector<std::string>& names,
                        const std::vector<std::string>& fitted) {
  for (std::size_t j = 0; j < std::min(names.size(), fitted.size()); ++j) {
    if (reader::lower_case(names[j]) == reader::lower_case(fitted[j])) continue;
    source.refuse("column {} is {}, but in the fitted matrix it is {}", j + 1,
                  reader::excerpt(names[j]), reader::excerpt(fitted[j]));
  }
}

/// `fitted` is null for the rows to fit.
Dataset read_rows(const DatasetRequest& request, const FittedColumns* fitted) {
  check_dataset_request(request);
  Dataset dataset;
  const reader::Source source(request.matrix_file, dataset.notes);
  const reader::TableRequest wanted{request.text, request.kernel && !fitted, request.label_column,
                                    fitted ? std::optional(fitted->count) : std::nullopt};
  reader::Table table =
      is_npy(source) ? read_npy_table(source, wanted) : read_text_table(source, wanted);
  if (wanted.square && table.values.shape(0) != table.values.shape(1)) {
    source.refuse("it has {} rows and {} columns, but a kernel must be square",
                  table.values.shape(0), table.values.shape(1));
  }
  if (fitted) {
    check_fitted_names(source, table.names, fitted->names);
    dataset.classes = fitted->classes;
    if (table.labels &&
        std::ranges::all_of(table.labels->cells, reader::is_missing_label, &reader::Cell::text)) {
      table.labels.reset();
    }
  }
  dataset.matrix = std::move(table.values);
  dataset.column_names = std::move(table.names);
  if (table.labels) set_labels(source, *table.labels, request, dataset);
  if (request.labels_file) read_labels_file(request, dataset);
  return dataset;
}

}  // namespace

Dataset read_dataset(const DatasetRequest& request) { return read_rows(request, nullptr); }

Dataset read_new_rows(const DatasetRequest& request, const FittedColumns& fitted) {
  return read_rows(request, &fitted);
}

NumberList read_vector(const std::filesystem::path& file, const TextOptions& options) {
  NumberList list;
  const reader::Source source(file, list.notes);
  list.values = is_npy(source)
                    ? read_npy_vector(source)
                    : real_values(source, read_text_column(source, options, std::nullopt));
  return list;
}

}  // namespace tapdyn

#include "tapdyn/reader/dataset.hpp"

#include <algorithm>
#include <set>

#include "tapdyn/reader/categories.hpp"
#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/labels.hpp"
#include "tapdyn/reader/names.hpp"

namespace tapdyn {
namespace {

using reader::Pairing;

void check_dataset_request(const DatasetRequest& request, const FittedColumns* fitted) {
  if (request.labels_file && request.label_column) {
    throw InputError("--labels and --label-column are both given, but only one may be");
  }
  if (request.positive_label && !request.binary_labels) {
    throw InputError("--positive-label is given, but the likelihood takes real labels");
  }
  if (request.positive_label == "") throw InputError("--positive-label is empty");
  if (fitted == nullptr) return;
  for (const std::size_t size : {fitted->names.size(), fitted->categories.size()}) {
    if (size == 0 || size == fitted->count) continue;
    throw InputError("{} fitted columns are described, but there are {}", size, fitted->count);
  }
}

void set_labels(const reader::Source& source, const reader::Column& column,
                const DatasetRequest& request, Dataset& dataset) {
  const auto is_word = [](const reader::Cell& cell) {
    return reader::classify(cell.text) == reader::CellKind::kWord;
  };
  if (!request.binary_labels && dataset.file_columns.count > 0 && !column.cells.empty() &&
      std::ranges::all_of(column.cells, is_word)) {
    source.refuse(
        "{} {}: {} is not a number; for classes, pass --likelihood probit (LIKELIHOOD=probit for "
        "make)",
        column.place_name, column.cells[0].place, reader::excerpt(column.cells[0].text));
  }
  dataset.labels = request.binary_labels
                       ? binary_labels(source, column, request.positive_label, dataset.classes)
                       : real_values(source, column);
}

/// Guards against pairing labels with the wrong rows, when the labels' file has row names but the
/// matrix seems to have none. Throws InputError if the matrix's first column mostly holds those
/// same names, read as numbers. That column then probably names the rows, and pairing by position
/// could be wrong.
void check_unnamed_rows(const reader::Source& source, const reader::Column& column,
                        const DatasetRequest& request, const Matrix& matrix) {
  std::set<double> unmatched;
  for (const std::string& name : column.names) {
    if (const auto number = reader::parse_any_number(name)) unmatched.insert(*number);
  }
  std::size_t matches = 0;
  for (std::size_t i = 0; i < matrix.shape(0); ++i) matches += unmatched.erase(matrix(i, 0));
  if (2 * matches > matrix.shape(0) && matches > 2 && !request.text.index_column) {
    source.refuse(
        "its row names are in column 1 of {}; pass --index-column yes to pair by them, or "
        "--index-column no",
        request.matrix_file.string());
  }
  if (reader::only_count(column.names)) return;
  source.note("{} does not name its rows, so they are paired by position",
              request.matrix_file.string());
}

/// Returns a copy of `options` for reading an additional file of one column, such as the labels.
/// Only --header, --decimal and --column are kept, because the other options describe the matrix's
/// file.
TextOptions for_second_file(const TextOptions& options) {
  return {.header = options.header, .decimal = options.decimal, .column = options.column};
}

/// Whether the label column of the rows to predict holds only placeholders, and no real labels.
/// This is so if every label is missing, or if every label is 0 and 0 is not a plausible label.
/// Zeros are common because the LIBSVM file format needs a label in every row, even an unknown one.
bool are_placeholders(const reader::Source& source, const reader::Column& labels,
                      const DatasetRequest& request, const ClassNames& classes) {
  const auto is_missing = [&](const reader::Cell& cell) { return labels.is_missing(cell); };
  if (std::ranges::all_of(labels.cells, is_missing)) return true;
  const auto is_zero = [](const std::string& text) { return reader::parse_any_number(text) == 0; };
  const bool could_be_label = request.binary_labels
                                  ? is_zero(classes.positive) || is_zero(classes.negative) ||
                                        classes.positive.empty() || classes.negative.empty()
                                  : labels.cells.size() == 1;
  if (could_be_label || !std::ranges::all_of(labels.cells, is_zero, &reader::Cell::text))
    return false;
  source.note("every label is 0, which is taken to mean that they are not known");
  return true;
}

void read_labels_file(const DatasetRequest& request, Dataset& dataset) {
  const reader::Source source(*request.labels_file, dataset.notes);
  const std::size_t rows = dataset.matrix.shape(0);
  const TextOptions options = for_second_file(request.text);
  reader::Column column = is_npy(source)
                              ? reader::to_column(read_npy_vector(source, options.column))
                              : read_text_column(source, options, rows, dataset.row_names);
  if (!request.ignore_names && !column.names.empty()) {
    if (dataset.row_names.empty()) check_unnamed_rows(source, column, request, dataset.matrix);
    reader::reorder(column.cells, order_by_name(source, Pairing::kRows, column.names,
                                                dataset.row_names, request.matrix_file.string()));
  }
  if (column.cells.size() != rows) {
    const bool header =
        column.cells.size() == rows + 1 && !is_npy(source) && request.text.header != true;
    source.refuse("it has {} labels, but {} has {} rows{}", column.cells.size(),
                  request.matrix_file.string(), rows,
                  header ? "; if both files begin with a header, pass --header yes" : "");
  }
  set_labels(source, column, request, dataset);
}

/// Matches the columns of a kernel matrix to its rows by name, and stores the permutation of the
/// columns in `table.order`. If only the rows or only the columns have names, those names are used
/// for both. Throws InputError if the matrix is not square.
void pair_kernel_columns(const reader::Source& source, bool ignore_names, reader::Table& table) {
  if (table.values.shape(0) != table.values.shape(1)) {
    source.refuse("it has {} rows and {} columns, but a kernel must be square",
                  table.values.shape(0), table.values.shape(1));
  }
  if (ignore_names) return;
  table.order =
      order_by_name(source, Pairing::kKernelColumns, table.names, table.row_names, "its rows");
  const bool named_by_columns =
      table.row_names.empty() || (table.order.empty() && reader::only_count(table.row_names) &&
                                  !reader::only_count(table.names));
  if (named_by_columns) table.row_names = table.names;
  if (table.names.empty()) table.names = table.row_names;
}

void reorder_columns(reader::Table& table) {
  if (table.order.empty()) return;
  for (std::size_t i = 0; i < table.values.shape(0); ++i) {
    reader::reorder(row(table.values, i), table.order);
  }
  reader::reorder(table.names, table.order);
  if (!table.categories.empty()) reader::reorder(table.categories, table.order);
}

/// Reads either the training data or the rows to predict. For the training data, `fitted` is null.
/// For the rows to predict, `fitted` describes the columns of the training file.
Dataset read_rows(const DatasetRequest& request, const FittedColumns* fitted) {
  check_dataset_request(request, fitted);
  Dataset dataset;
  const reader::Source source(request.matrix_file, dataset.notes);
  const reader::TableRequest wanted{
      .text = request.text,
      .square = request.kernel && fitted == nullptr,
      .label_column = request.label_column,
      .features = fitted ? std::optional(fitted->count) : std::nullopt,
      .fitted = fitted,
      .labels_named = request.label_column || request.labels_file || request.draw_labels,
      .ignore_names = request.ignore_names,
      .keep_row_names = request.labels_file || request.kernel || fitted != nullptr,
      .kernel = request.kernel,
      .allow_non_finite = request.allow_non_finite};
  reader::Table table =
      is_npy(source) ? read_npy_table(source, wanted) : read_text_table(source, wanted);
  if (wanted.square) pair_kernel_columns(source, request.ignore_names, table);
  reorder_columns(table);
  if (request.labels_file || request.draw_labels) table.labels.reset();
  if (fitted) {
    dataset.classes = fitted->classes;
    if (table.labels && are_placeholders(source, *table.labels, request, fitted->classes)) {
      table.labels.reset();
    }
  } else {
    if (!wanted.square) note_identifiers(source, wanted, table);
    dataset.file_columns = {table.values.shape(1), table.names, {},
                            table.categories,      false,       table.left_out};
  }
  expand_categories(source, fitted ? fitted->categories : table.categories, table);
  dataset.matrix = std::move(table.values);
  dataset.column_names = std::move(table.names);
  dataset.row_names = std::move(table.row_names);
  if (table.labels) set_labels(source, *table.labels, request, dataset);
  if (request.labels_file) read_labels_file(request, dataset);
  if (request.positive_label && !dataset.labels && !request.label_column) {
    throw InputError("--positive-label is given, but neither --labels nor --label-column");
  }
  return dataset;
}

NumberList read_numbers(const std::filesystem::path& file, const TextOptions& options,
                        const std::vector<std::string>& row_names,
                        std::optional<std::size_t> rows) {
  NumberList list;
  const reader::Source source(file, list.notes);
  if (is_npy(source)) {
    list.values = read_npy_vector(source, options.column);
    return list;
  }
  reader::Column column = read_text_column(source, options, rows, row_names);
  reader::reorder(column.cells,
                  order_by_name(source, Pairing::kRows, column.names, row_names, "the new rows"));
  list.values = real_values(source, column);
  return list;
}

}  // namespace

Dataset read_dataset(const DatasetRequest& request) { return read_rows(request, nullptr); }

Dataset read_new_rows(const DatasetRequest& request, const FittedColumns& fitted) {
  return read_rows(request, &fitted);
}

NumberList read_vector(const std::filesystem::path& file, const TextOptions& options) {
  return read_numbers(file, options, {}, {});
}

NumberList read_row_values(const std::filesystem::path& file,
                           const std::vector<std::string>& row_names, const TextOptions& options,
                           std::optional<std::size_t> rows) {
  return read_numbers(file, for_second_file(options), row_names, rows);
}

}  // namespace tapdyn

// Reads the sparse text format of the LIBSVM library. Each line has a label, followed by a pair
// index:value for each non-zero feature, as in "+1 3:0.5 7:1.2".

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/column_roles.hpp"
#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/table.hpp"

namespace tapdyn::reader {
namespace {

struct SparseEntry {
  std::size_t row = 0, index = 0;
  double value = 0;
};

std::optional<SparseEntry> sparse_entry(std::string_view text, std::size_t row = 0) {
  // In LIBSVM's format for a kernel, index 0 holds the sample's number. A sample whose label is to
  // be predicted has no such number, so its line may have "0:?" instead.
  if (text == "0:?") return SparseEntry{row, 0, NAN};
  std::size_t index = 0;
  const auto [colon, error] = std::from_chars(text.data(), text.data() + text.size(), index);
  const std::string_view rest = text.substr(colon - text.data());
  const auto value = rest.starts_with(':') ? parse_number(rest.substr(1), '.') : std::nullopt;
  if (error != std::errc() || !value) return std::nullopt;
  return SparseEntry{row, index, *value};
}

/// Returns the index:value fields of a line, and stores the line's label in `label`. A field such
/// as "qid:3", which LIBSVM's format uses for ranking problems, is discarded.
Fields sparse_fields(const Line& line, Cell& label) {
  Fields fields = split(line.text, ' ');
  label = {"", line.number};
  if (!fields.empty() && !sparse_entry(fields[0].text)) {
    label.text = unescaped(fields[0]);
    fields.erase(fields.begin());
  }
  std::erase_if(fields, [](const Field& field) { return field.text.starts_with("qid:"); });
  return fields;
}

std::vector<SparseEntry> sparse_entries(const Source& source, Lines lines, Column& labels) {
  std::vector<SparseEntry> entries;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (const Field& field : sparse_fields(lines[i], labels.cells.emplace_back())) {
      const auto entry = sparse_entry(field.text, i);
      if (!entry) {
        source.refuse("line {}: {} is not index:value, as LIBSVM's format needs", lines[i].number,
                      excerpt(field.text));
      }
      entries.push_back(*entry);
    }
  }
  std::ranges::sort(entries, {}, [](const SparseEntry& e) { return std::pair(e.row, e.index); });
  const auto twice = std::ranges::adjacent_find(
      entries, [](const auto& a, const auto& b) { return a.row == b.row && a.index == b.index; });
  if (twice != entries.end()) {
    source.refuse("line {}: index {} is repeated", lines[twice->row].number, twice->index);
  }
  return entries;
}

/// Reads a kernel matrix in LIBSVM's "precomputed kernel" format, or returns nothing if the file is
/// not in that format. A line such as "+1 0:2 1:0.3 2:1.0" has the label, then the sample's own
/// number at index 0, and then its covariance with sample j at each index j. The lines may describe
/// any subset of the samples, in any order.
std::optional<Table> precomputed_kernel(const Source& source, Lines lines,
                                        const std::vector<SparseEntry>& entries,
                                        const TableRequest& request) {
  std::vector<double> numbers;
  for (const SparseEntry& entry : entries) {
    if (entry.index == 0) numbers.push_back(entry.value);
  }
  if (numbers.size() < lines.size() || (request.fitted && !request.kernel)) return std::nullopt;
  if (request.fitted) {
    // Find the index under which the file lists each training sample. The index is the sample's
    // name if that name is a number, and otherwise the sample's position, counted from 1.
    const std::vector<std::string>& names = request.fitted->names;
    numbers.resize(request.fitted->count);
    for (std::size_t j = 0; j < numbers.size(); ++j) {
      numbers[j] = parse_any_number(names.empty() ? "" : names[j]).value_or(j + 1);
    }
  }
  std::map<double, std::size_t> columns;
  for (const double number : numbers) {
    if (number >= 1 && number == std::floor(number)) columns.emplace(number, columns.size());
  }
  if (columns.size() < numbers.size()) return std::nullopt;
  const auto is_wanted = [&](const SparseEntry& entry) { return columns.contains(entry.index); };
  if (std::ranges::count_if(entries, is_wanted) < std::ssize(lines) * std::ssize(columns)) {
    if (!request.kernel) return std::nullopt;
    source.refuse(
        "each row of a precomputed kernel needs a value for each of the {} samples, "
        "even if it is 0",
        columns.size());
  }
  Table table{zero_matrix(lines.size(), columns.size()), {}, {}};
  for (const SparseEntry& entry : entries) {
    if (is_wanted(entry)) table.values(entry.row, columns[entry.index]) = entry.value;
  }
  if (!request.kernel) {
    // The matrix is taken for a kernel only if its top-right and bottom-left entries agree to this
    // relative tolerance. The tolerance allows for rounding, but other data are unlikely to meet
    // it.
    constexpr double kAsymmetry = 1e-4;
    const double upper = table.values(0, lines.size() - 1),
                 lower = table.values(lines.size() - 1, 0);
    if (lines.size() < 2 || std::abs(upper - lower) > kAsymmetry * std::abs(upper))
      return std::nullopt;
    source.refuse(
        "it is a precomputed kernel of LIBSVM, so pass it as --kernel (KERNEL=given for make)");
  }
  for (const double number : numbers) table.names.push_back(fmt::format("{}", number));
  source.note("read as a precomputed kernel of LIBSVM");
  return table;
}

/// Returns the indices of the features that --drop-columns names. The file numbers its features
/// from `first`, which is 0 or 1, to `last`.
std::vector<std::size_t> features_to_drop(const Source& source, TextOptions options,
                                          std::size_t first, std::size_t last) {
  std::vector<std::size_t> indices;
  // asked_to_drop() reads column numbers that count from 1, and would refuse the number 0.
  if (first == 0 && std::erase(options.drop_columns, "0") > 0) indices.push_back(0);
  for (const std::size_t j : asked_to_drop(source, options, {}, last)) indices.push_back(j + 1);
  return indices;
}

}  // namespace

bool is_libsvm(Lines lines, const TableRequest& request) {
  if (request.text.delimiter) return false;
  long votes = 0;
  for (const Line& line : sample(lines)) {
    Cell label;
    const Fields fields = sparse_fields(line, label);
    const auto is_entry = [](const Field& field) { return sparse_entry(field.text).has_value(); };
    // A line in LIBSVM's format must begin with a label, except in a file of rows to predict. A
    // line with only a label is a valid row of zeros, and counts neither for nor against the
    // format.
    const bool labelled = !label.text.empty() || request.features;
    if (!fields.empty()) votes += labelled && std::ranges::all_of(fields, is_entry) ? 2 : -1;
  }
  return votes > 0;
}

Table read_libsvm_table(const Source& source, Lines lines, const TableRequest& request) {
  if (request.label_column.value_or("1") != "1" && request.label_column != "last") {
    source.refuse("in LIBSVM's format the labels come first, so pass --label-column 1");
  }
  if (request.text.header == true || request.text.index_column == true) {
    source.refuse("LIBSVM's format has no header and no index column, so leave out that option");
  }
  source.require_bytes(16.0 * static_cast<double>(source.bytes().size()));
  Column labels;
  const std::vector<SparseEntry> entries = sparse_entries(source, lines, labels);
  if (auto kernel = precomputed_kernel(source, lines, entries, request)) {
    if (!request.text.drop_columns.empty()) {
      source.refuse("a precomputed kernel has no features to leave out, so omit --drop-columns");
    }
    kernel->labels = std::move(labels);
    return std::move(*kernel);
  }
  const auto [lowest, highest] = std::ranges::minmax(entries, {}, &SparseEntry::index);
  // Decide whether the feature indices count from 0 or from 1. A file of rows to predict must
  // count as the training file did. The training file's columns were named after their indices, so
  // its first column is named "0" if it counted from 0.
  const bool fitted_names = request.fitted != nullptr && !request.fitted->names.empty();
  const std::size_t first =
      (fitted_names ? request.fitted->names[0] == "0" : lowest.index == 0) ? 0 : 1;
  // Refuse a feature index that is far larger than the number of values in the file. It is probably
  // mistyped, and would make the dense matrix take a huge amount of memory.
  if (!request.features && highest.index > std::max<std::size_t>(10'000, 100 * entries.size())) {
    source.refuse("line {}: index {} is over 100 times the number of values in the file",
                  lines[highest.row].number, highest.index);
  }
  const std::size_t columns = request.features.value_or(highest.index + 1 - first);
  source.require_room(lines.size(), columns, sizeof(double));
  source.note("read as LIBSVM's sparse format, with features {} to {}", first, first + columns - 1);

  Table table{zero_matrix(lines.size(), columns), {}, std::move(labels)};
  for (std::size_t j = 0; j < columns && !request.features; ++j) {
    table.names.push_back(std::to_string(first + j));
  }
  for (const auto& [i, index, value] : entries) {
    if (std::isnan(value)) source.refuse("line {}: '0:?' is a missing value", lines[i].number);
    if (index >= first && index - first < columns) table.values(i, index - first) = value;
  }
  // In LIBSVM's format, a dropped feature is set to zero instead of being removed, so that the
  // other features keep their indices. In a file of rows to predict, the features that were dropped
  // in training are dropped too.
  if (request.fitted != nullptr && request.fitted->left_out.width == 0)
    table.left_out = request.fitted->left_out;
  for (const std::size_t index :
       features_to_drop(source, request.text, first, first + columns - 1)) {
    source.note("left out feature {}, as asked", index);
    table.left_out.dropped.push_back(index - first);
  }
  for (const std::size_t j : table.left_out.dropped) {
    for (std::size_t i = 0; i < lines.size() && j < columns; ++i) table.values(i, j) = 0;
  }
  if (lowest.index < first || highest.index - first >= columns) {
    source.note("features outside that range, such as {}, are new and were left out",
                lowest.index < first ? lowest.index : highest.index);
  }
  return table;
}

}  // namespace tapdyn::reader

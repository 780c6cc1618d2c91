#include "tapdyn/reader/column_roles.hpp"

#include <algorithm>
#include <numeric>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/fields.hpp"

namespace tapdyn::reader {
namespace {

/// Whether a file of rows to predict lacks its label column. The file has one column fewer than the
/// training file, and no column names show which is absent. The absent column is either the labels
/// (the result is true) or the one column that was dropped in training (the result is false).
/// Throws InputError if the first row does not settle the question.
bool lacks_labels(const Source& source, const FittedColumns& fitted, const Fields& first_row,
                  std::size_t dropped_if_there, std::size_t label_if_there) {
  const auto kind_at = [&](std::size_t j) {
    return j < first_row.size() ? classify(first_row[j].text) : CellKind::kMissing;
  };
  if (!first_row.empty() && fitted.categories.empty() && dropped_if_there != label_if_there &&
      kind_at(dropped_if_there) != CellKind::kNumber) {
    // The cell at the dropped column's position is not a number, so it is not a feature. The
    // dropped column must therefore be present, and the labels absent.
    return true;
  }
  if (!first_row.empty() && kind_at(label_if_there) == CellKind::kMissing) return false;
  if (dropped_if_there == label_if_there && kind_at(label_if_there) == CellKind::kWord) {
    // The first row has a word at a position that could hold either the dropped column or the
    // labels. Take the word for a label only if it is the name of one of the two classes.
    const std::string word = lower_case(first_row[label_if_there].text);
    return word != lower_case(fitted.classes.positive) &&
           word != lower_case(fitted.classes.negative);
  }
  source.refuse(
      "it has one column fewer than the fitted file, which may be the labels or the column that "
      "was left out; if that one is still there, pass --drop-columns {}, and else write ? for "
      "each label",
      dropped_if_there + 1);
}

/// Finds the columns that were dropped from the training file, and returns their positions in
/// `file`, which holds the rows to predict. If both files have column names, the columns are
/// matched by name. Otherwise `file` must contain either all of the dropped columns or none of
/// them.
std::vector<std::size_t> dropped_like(const Source& source, const FittedColumns& fitted,
                                      const FileColumns& file) {
  const LeftOut& lost = fitted.left_out;
  std::vector<std::size_t> columns;
  if (!file.names.empty() && !lost.dropped_names.empty()) {
    for (std::size_t j = 0; j < file.width; ++j) {
      if (std::ranges::count(lost.dropped_names, lower_case(file.names[j]), lower_case) > 0)
        columns.push_back(j);
    }
    return columns;
  }
  const std::size_t width = file.width - file.index_columns,
                    fitted_width = lost.width - lost.index_columns;
  const bool one_fewer = lost.label && width + 1 == fitted_width;
  if (width != fitted_width && !one_fewer) return {};
  // Converts the position j of a column in the training file to its position among the columns of
  // the rows to predict. If those rows have one column fewer, `absent` is the column that they
  // lack.
  const auto place = [&](std::size_t j, std::size_t absent) {
    return j - lost.index_columns + file.index_columns - (one_fewer && j > absent ? 1 : 0);
  };
  const std::size_t label = lost.label.value_or(0);
  for (const std::size_t j : lost.dropped) columns.push_back(place(j, label));
  if (one_fewer && columns.size() == 1 &&
      !lacks_labels(source, fitted, file.first_row, columns[0], place(label, lost.dropped[0]))) {
    return {};
  }
  return columns;
}

/// Renumbers the value of --label-column so that it counts only the columns that are kept. For
/// example, if column 2 is dropped, "5" becomes "4". The user's number includes the dropped
/// columns, so that adding --drop-columns to a command does not change it. A name is returned
/// unchanged.
std::string label_among_the_rest(const Source& source, const std::string& label,
                                 const LeftOut& left_out) {
  const std::optional<double> number =
      spelled_as_integer(label) ? parse_any_number(label) : std::nullopt;
  if (!number || *number < 1 ||
      *number > static_cast<double>(left_out.width - left_out.index_columns))
    return label;
  const std::size_t position = left_out.index_columns + static_cast<std::size_t>(*number) - 1;
  if (std::ranges::count(left_out.dropped, position) > 0) {
    source.refuse("--drop-columns names column {}, but that holds the labels", position + 1);
  }
  const auto before =
      std::ranges::count_if(left_out.dropped, [&](std::size_t j) { return j < position; });
  return std::to_string(static_cast<long>(*number) - before);
}

}  // namespace

void ColumnRoles::drop(const Source& source, const std::vector<std::size_t>& columns,
                       std::span<const std::string> names) {
  std::vector<bool> goes(width);
  for (const std::size_t j : columns) goes[j] = true;
  for (const std::size_t j : features) {
    if (!goes[j]) continue;
    dropped.push_back(j);
    if (!names.empty()) dropped_names.push_back(names[j]);
  }
  std::erase_if(features, [&](std::size_t j) { return goes[j]; });
  if (features.empty()) source.refuse("it has no feature but the columns that are left out");
}

std::vector<std::string> ColumnRoles::feature_names(std::span<const std::string> names) const {
  std::vector<std::string> kept;
  for (std::size_t k = 0; k < features.size() && !names.empty(); ++k)
    kept.push_back(names[features[k]]);
  return kept;
}

std::vector<std::size_t> asked_to_drop(const Source& source, const TextOptions& options,
                                       std::span<const std::string> names, std::size_t width) {
  std::vector<std::size_t> columns;
  for (const std::string& item : options.drop_columns) {
    // One item of --drop-columns may list several columns separated by spaces, as a make variable
    // does. Split the item at its spaces, unless the whole item is the name of one column.
    std::vector<std::string> wanted{std::string(trim(item))};
    if (std::ranges::count(names, lower_case(wanted[0]), lower_case) == 0) {
      const Fields words = split(item, ' ');
      wanted.resize(words.size());
      std::ranges::transform(words, wanted.begin(), unescaped);
    }
    for (const std::string& one : wanted)
      columns.push_back(find_column(source, "--drop-columns", one, names, width));
  }
  return columns;
}

ColumnRoles find_roles(const Source& source, const TableRequest& request, const FileColumns& file) {
  const auto names = file.names;
  const std::size_t width = file.width, index_columns = file.index_columns;
  ColumnRoles roles{{width, index_columns, index_columns > 0 && !names.empty() ? names[0] : ""}};
  roles.features.resize(width - index_columns);
  std::iota(roles.features.begin(), roles.features.end(), index_columns);
  roles.drop(source, asked_to_drop(source, request.text, names, width), names);
  for (const std::size_t j : roles.dropped) {
    source.note("left out column {}{}, as asked", j + 1,
                names.empty() ? "" : ", " + excerpt(names[j]));
  }
  const bool like_fitted = request.fitted != nullptr && !request.fitted->left_out.dropped.empty();
  // When reading rows to predict, also drop the columns that were dropped from the training file.
  // The exception is a file without column names for which the user gave --drop-columns. Only the
  // user's list applies to such a file.
  if (like_fitted && (!names.empty() || request.text.drop_columns.empty())) {
    roles.drop(source, dropped_like(source, *request.fitted, file), names);
  }

  TableRequest of_the_rest = request;
  if (request.label_column) {
    if (std::ranges::count(roles.dropped_names, lower_case(*request.label_column), lower_case) >
            0 &&
        request.fitted == nullptr) {
      source.refuse("--drop-columns names {}, but that holds the labels",
                    excerpt(*request.label_column));
    }
    of_the_rest.label_column = label_among_the_rest(source, *request.label_column,
                                                    like_fitted ? request.fitted->left_out : roles);
  }
  if (const auto label =
          locate_label(source, of_the_rest, roles.feature_names(names), roles.features.size())) {
    roles.label = roles.features[*label];
    roles.features.erase(roles.features.begin() + static_cast<long>(*label));
  }
  return roles;
}

}  // namespace tapdyn::reader

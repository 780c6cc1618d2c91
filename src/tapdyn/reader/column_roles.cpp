#include "tapdyn/reader/column_roles.hpp"

#include <algorithm>
#include <numeric>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/fields.hpp"

namespace tapdyn::reader {
namespace {

/// Decides whether new rows lack their labels. They have no header and one column fewer than the
/// fitted file, from which one column was dropped. So either that column or the labels are absent.
/// If the first row does not show which, the file is refused.
bool lacks_labels(const Source& source, const FittedColumns& fitted, const Fields& first_row,
                  std::size_t dropped_if_there, std::size_t label_if_there) {
  const auto kind_at = [&](std::size_t j) {
    return j < first_row.size() ? classify(first_row[j].text) : CellKind::kMissing;
  };
  if (!first_row.empty() && fitted.categories.empty() && dropped_if_there != label_if_there &&
      kind_at(dropped_if_there) != CellKind::kNumber) {
    // The cell is not a number, so it cannot be a feature: the dropped column is present.
    return true;
  }
  if (!first_row.empty() && kind_at(label_if_there) == CellKind::kMissing) return false;
  if (dropped_if_there == label_if_there && kind_at(label_if_there) == CellKind::kWord) {
    // The dropped column and the labels would have the same position. The word there is a label
    // only if it names one of the classes.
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

/// The positions, in the new rows, of the columns that were dropped from the fitted file. Without
/// column names, the new rows must have all of those columns or none.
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
  // The place of a fitted column in the new rows, if the column `absent` is not in them.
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

/// Converts a column number in --label-column to a number among the columns that are kept. The
/// user's number counts the dropped columns too, so that it need not change when one is dropped.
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
    // An item may list several columns separated by spaces, as make's lists do. It is not split if
    // the whole item is the name of one column.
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
  // Drop from the new rows the columns that were dropped from the fitted file. But if the new rows
  // have no column names and the user lists columns to drop, use only the user's list.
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

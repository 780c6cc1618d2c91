#include "tapdyn/reader/column_roles.hpp"

#include <algorithm>
#include <numeric>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/fields.hpp"

namespace tapdyn::reader {
namespace {

/// Where the columns that the fitted rows lost stand in new rows, if they do. Without names, the
/// new rows must have all the fitted file's columns, or all but the labels.
std::vector<std::size_t> dropped_like(const LeftOut& fitted, std::span<const std::string> names,
                                      std::size_t width) {
  std::vector<std::size_t> columns;
  if (!names.empty() && !fitted.dropped_names.empty()) {
    for (std::size_t j = 0; j < width; ++j) {
      if (std::ranges::count(fitted.dropped_names, lower_case(names[j]), lower_case) > 0)
        columns.push_back(j);
    }
    return columns;
  }
  const bool without_labels = fitted.label && width + 1 == fitted.width;
  if (width != fitted.width && !without_labels) return {};
  for (const std::size_t j : fitted.dropped)
    columns.push_back(without_labels && j > fitted.label ? j - 1 : j);
  return columns;
}

/// A number in --label-column counts the dropped columns too, so that dropping one does not move
/// the labels. This gives their number among the columns that are left.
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
    // Several may stand between spaces, as in make's lists, unless that is one column's name.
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

ColumnRoles find_roles(const Source& source, const TableRequest& request,
                       std::span<const std::string> names, std::size_t width,
                       std::size_t index_columns) {
  ColumnRoles roles{{width, index_columns, index_columns > 0 && !names.empty() ? names[0] : ""}};
  roles.features.resize(width - index_columns);
  std::iota(roles.features.begin(), roles.features.end(), index_columns);
  roles.drop(source, asked_to_drop(source, request.text, names, width), names);
  for (const std::size_t j : roles.dropped) {
    source.note("left out column {}{}, as asked", j + 1,
                names.empty() ? "" : ", " + excerpt(names[j]));
  }
  const bool like_fitted = request.fitted != nullptr && !request.fitted->left_out.dropped.empty();
  if (like_fitted) roles.drop(source, dropped_like(request.fitted->left_out, names, width), names);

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

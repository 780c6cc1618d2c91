#include "tapdyn/reader/table_request.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/names.hpp"

namespace tapdyn::reader {
namespace {

/// Finds the column with the name `wanted`. An exact match is preferred to one that differs in
/// case.
std::optional<std::size_t> column_named(const Source& source, std::string_view option,
                                        std::span<const std::string> names,
                                        const std::string& wanted) {
  for (const bool exact : {true, false}) {
    const auto matches = [&](const std::string& name) {
      return exact ? name == wanted : lower_case(name) == lower_case(wanted);
    };
    const auto count = std::ranges::count_if(names, matches);
    if (count == 1) return std::ranges::find_if(names, matches) - names.begin();
    if (count > 1) {
      source.refuse("{} is {}, but {} columns have that name; give a number", option,
                    excerpt(wanted), count);
    }
  }
  return std::nullopt;
}

bool is_label_name(const std::string& name) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"class", "label", "labels", "target", "y", "outcome", "response", "diagnosis"});
  return std::ranges::count(kNames, lower_case(name)) > 0;
}

/// Returns the position of the first entry of `names` that does not occur in `others`, ignoring
/// upper and lower case. Returns names.size() if every entry occurs.
std::size_t first_unshared(Names names, Names others) {
  std::vector<std::string> sorted(others.size());
  std::ranges::transform(others, sorted.begin(), lower_case);
  std::ranges::sort(sorted);
  const auto is_shared = [&](const std::string& name) {
    return std::ranges::binary_search(sorted, lower_case(name));
  };
  return std::ranges::find_if_not(names, is_shared) - names.begin();
}

std::string odd_name_words(Names fitted, Names names) {
  const std::size_t missing = first_unshared(fitted, names), extra = first_unshared(names, fitted);
  if (missing < fitted.size()) return fmt::format(": {} is missing", excerpt(fitted[missing]));
  return extra < names.size() ? fmt::format(": {} was not fitted", excerpt(names[extra])) : "";
}

}  // namespace

std::size_t find_column(const Source& source, std::string_view option, const std::string& wanted,
                        std::span<const std::string> names, std::size_t count) {
  if (wanted == "last") return count - 1;
  if (spelled_as_integer(wanted)) {
    // An integer is always read as a position that counts from 1, and never as a column's name.
    // This holds even if the columns are named 0, 1, 2, as the pandas library names them by
    // default.
    std::size_t number = 0;
    std::from_chars(wanted.data(), wanted.data() + wanted.size(), number);
    if (number >= 1 && number <= count) return number - 1;
    source.refuse("{} is {}, but the columns are numbered 1 to {}", option, wanted, count);
  }
  if (const auto position = column_named(source, option, names, wanted)) return *position;
  if (names.empty()) {
    source.refuse("{} is {}, but the columns have no names; give a number or 'last'", option,
                  excerpt(wanted));
  }
  source.refuse("{} is {}, but no column has that name; they run from {} to {}", option,
                excerpt(wanted), excerpt(names.front()), excerpt(names.back()));
}

bool TableRequest::fits_name(std::string_view name) const {
  return fitted != nullptr && std::ranges::count(fitted->names, lower_case(name), lower_case) > 0;
}

std::optional<std::size_t> locate_label(const Source& source, const TableRequest& request,
                                        std::span<const std::string> names, std::size_t count) {
  const bool by_name = request.fitted != nullptr && !request.ignore_names && !only_count(names) &&
                       !only_count(request.fitted->names);
  if (request.features) {
    if (count == *request.features) return std::nullopt;
    if (!request.label_column || count != *request.features + 1) {
      source.refuse("it has {} columns, but the fitted matrix has {}{}{}", count, *request.features,
                    by_name ? odd_name_words(request.fitted->names, names) : "",
                    count > *request.features ? "; --drop-columns leaves columns out" : "");
    }
  }
  if (!request.label_column) return std::nullopt;
  std::size_t position = find_column(source, "--label-column", *request.label_column, names, count);
  // If the chosen column was a feature in the training file, this file's columns are in a different
  // order. The labels are then taken from the first column whose name is not that of a feature.
  if (by_name && request.fits_name(names[position])) {
    if (const std::size_t other = first_unshared(names, request.fitted->names); other < count)
      position = other;
  }
  if (count == 1) source.refuse("its only column is the label column, which leaves no matrix");
  source.note("the labels are column {} of {}{}", position + 1, count,
              names.empty() ? "" : ", " + excerpt(names[position]));
  const auto likely = std::ranges::find_if(names, is_label_name);
  if (request.label_column == "last" && !request.features && likely != names.end() &&
      !is_label_name(names[position])) {
    source.note("column {} is named {}; if it holds the labels, pass --label-column {}",
                likely - names.begin() + 1, excerpt(*likely), *likely);
  }
  return position;
}

std::vector<std::size_t> fitted_order(const Source& source, const TableRequest& request,
                                      std::span<const std::string> names) {
  if (request.fitted == nullptr || request.ignore_names) return {};
  const std::vector<std::string>& fitted = request.fitted->names;
  if (request.fitted->any_order) {
    return order_by_name(source, Pairing::kColumns, names, fitted, "the fitted matrix");
  }
  for (std::size_t j = 0; j < std::min(names.size(), fitted.size()); ++j) {
    if (lower_case(names[j]) == lower_case(fitted[j])) continue;
    source.refuse("column {} is {}, but in the fitted matrix it is {}", j + 1, excerpt(names[j]),
                  excerpt(fitted[j]));
  }
  return {};
}

}  // namespace tapdyn::reader

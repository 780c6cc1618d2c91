#include "tapdyn/reader/table_request.hpp"

#include <algorithm>
#include <charconv>

#include "tapdyn/reader/cell.hpp"

namespace tapdyn::reader {
namespace {

/// An exact name is preferred to one that differs in case.
std::optional<std::size_t> column_named(const Source& source, std::span<const std::string> names,
                                        const std::string& wanted) {
  for (const bool exact : {true, false}) {
    const auto matches = [&](const std::string& name) {
      return exact ? name == wanted : lower_case(name) == lower_case(wanted);
    };
    const auto count = std::ranges::count_if(names, matches);
    if (count == 1) return std::ranges::find_if(names, matches) - names.begin();
    if (count > 1) {
      source.refuse("--label-column is {}, but {} columns have that name; give a number",
                    excerpt(wanted), count);
    }
  }
  return std::nullopt;
}

std::size_t find_column(const Source& source, const std::string& wanted,
                        std::span<const std::string> names, std::size_t count) {
  if (wanted == "last") return count - 1;
  if (spelled_as_integer(wanted)) {  // Always a position, even among pandas' names 0, 1, 2.
    std::size_t number = 0;
    std::from_chars(wanted.data(), wanted.data() + wanted.size(), number);
    if (number >= 1 && number <= count) return number - 1;
    source.refuse("--label-column is {}, but the columns are numbered 1 to {}", wanted, count);
  }
  if (const auto position = column_named(source, names, wanted)) return *position;
  if (names.empty()) {
    source.refuse("--label-column is {}, but the columns have no names; give a number or 'last'",
                  excerpt(wanted));
  }
  source.refuse("--label-column is {}, but no column has that name; they run from {} to {}",
                excerpt(wanted), excerpt(names.front()), excerpt(names.back()));
}

}  // namespace

std::optional<std::size_t> locate_label(const Source& source, const TableRequest& request,
                                        std::span<const std::string> names, std::size_t count) {
  if (request.features) {
    if (count == *request.features) return std::nullopt;
    if (!request.label_column || count != *request.features + 1) {
      source.refuse("it has {} columns, but the fitted matrix has {}", count, *request.features);
    }
  }
  if (!request.label_column) return std::nullopt;
  const std::size_t position = find_column(source, *request.label_column, names, count);
  if (count == 1) source.refuse("its only column is the label column, which leaves no matrix");
  source.note("the labels are column {} of {}{}", position + 1, count,
              names.empty() ? "" : ", " + excerpt(names[position]));
  return position;
}

}  // namespace tapdyn::reader

#include "tapdyn/reader/labels.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "tapdyn/reader/cell.hpp"

namespace tapdyn::reader {
namespace {

/// Removes enclosing single quotes, so that the user may name a class with or without them.
std::string_view without_quotes(std::string_view name) {
  const bool quoted = name.size() > 2 && name.front() == '\'' && name.back() == '\'';
  return quoted ? name.substr(1, name.size() - 2) : name;
}

/// Whether two labels name the same class. Numbers are compared by value, so that 1, +1 and 1.0 are
/// one class.
bool same_class(std::string_view a, std::string_view b) {
  a = without_quotes(a);
  b = without_quotes(b);
  if (a == b) return true;
  const auto value = parse_any_number(a);
  return value && value == parse_any_number(b);
}

/// Returns a sort key for a class name. Of two classes, the one with the larger key gets the label
/// +1. The key is the value of a number, +1 for a word such as "yes", -1 for a word such as "no",
/// and 0 for any other word.
double class_rank(std::string_view name) {
  constexpr auto kYes = std::to_array<std::string_view>({"yes", "y", "t", "positive", "pos", "+"});
  constexpr auto kNo =
      std::to_array<std::string_view>({"no", "n", "f", "negative", "neg", "-", "none"});
  const std::string lower = lower_case(name);
  return parse_any_number(name).value_or(
      static_cast<double>(std::ranges::count(kYes, lower) - std::ranges::count(kNo, lower)));
}

/// Returns text such as "; 3 of the 100 are missing", to append to an error message about labels.
/// Returns an empty string if fewer than two labels are missing.
std::string missing_labels(const Column& column) {
  const auto count = std::ranges::count_if(
      column.cells, [&](const Cell& cell) { return column.is_missing(cell); });
  return count > 1 ? fmt::format("; {} of the {} are missing", count, column.cells.size()) : "";
}

/// Appends to `found` each class name in the column that `found` does not yet hold. Throws
/// InputError if there would be more than two classes, or if a label cannot be a class name.
void find_classes(const Source& source, const Column& column, std::vector<std::string>& found) {
  const auto remedy = [&, fitting = found.empty()] {
    const auto is_number = [](const Cell& cell) { return parse_any_number(cell.text).has_value(); };
    if (!fitting) return "; if the labels are not known, write ? for each";
    return std::ranges::all_of(column.cells, is_number)
               ? "; for real labels, pass --likelihood gaussian (LIKELIHOOD=gaussian for make)"
               : "";
  };
  for (const Cell& cell : column.cells) {
    const auto is_cell = [&](const std::string& name) { return same_class(name, cell.text); };
    if (std::ranges::any_of(found, is_cell)) continue;
    const std::string place = fmt::format("{} {}", column.place_name, cell.place);
    const std::string shown = excerpt(cell.text);
    const auto value = parse_any_number(cell.text);
    if (column.is_missing(cell)) {
      source.refuse("{}: the label {} is missing or not finite{}", place, shown,
                    missing_labels(column));
    }
    if (value && *value != std::floor(*value)) {
      source.refuse("{}: the label {} is fractional, but the likelihood needs two classes{}", place,
                    shown, remedy());
    }
    if (found.size() == 2) {
      source.refuse(
          "{}: the label {} is a third class after {} and {}, but the likelihood needs two{}",
          place, shown, excerpt(found[0]), excerpt(found[1]), remedy());
    }
    if (found.size() == 1 && value.has_value() != parse_any_number(found[0]).has_value()) {
      source.refuse("{}: the labels {} and {} mix a number with a word", place, excerpt(found[0]),
                    shown);
    }
    found.push_back(cell.text);
  }
}

ClassNames assign_signs(const Source& source, std::vector<std::string> found,
                        const std::optional<std::string>& positive_label) {
  const bool single = found.size() == 1;
  found.resize(2);
  bool first_is_positive = false;
  if (positive_label) {
    first_is_positive = same_class(found[0], *positive_label);
    if (single && !first_is_positive) return {*positive_label, found[0]};
    if (!first_is_positive && !same_class(found[1], *positive_label)) {
      source.refuse("--positive-label is {}, but the classes are {} and {}",
                    excerpt(*positive_label), excerpt(found[0]), excerpt(found[1]));
    }
  } else if (single) {
    first_is_positive = class_rank(found[0]) > (parse_any_number(found[0]) ? 0 : -1);
  } else {
    // Give +1 to the class with the larger class_rank(), and break a tie by comparing the names.
    // The order in which the classes appear is not used, so shuffling the rows changes nothing.
    first_is_positive =
        std::pair(class_rank(found[0]), found[0]) > std::pair(class_rank(found[1]), found[1]);
  }
  return first_is_positive ? ClassNames{found[0], found[1]} : ClassNames{found[1], found[0]};
}

/// Formats a class name for use in a suggested shell command. The name is put in quotes if it is
/// long or contains special characters.
std::string shell_word(const std::string& name) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '-' || c == '+' || c == '_' || c == '.';
  };
  return name.size() < 40 && std::ranges::all_of(name, is_plain) ? name : excerpt(name);
}

}  // namespace

bool is_missing_label(std::string_view cell) {
  return classify(cell) == CellKind::kMissing && cell != "-" && lower_case(cell) != "none";
}

bool Column::is_missing(const Cell& cell) const {
  return is_missing_label(cell.text) &&
         (cell.text == "?" || std::ranges::count(declared, cell.text) == 0);
}

bool names_category(const Field& field) {
  return !is_missing_label(field.text) || (field.quoted && !field.text.empty());
}

Vector real_values(const Source& source, const Column& column) {
  Vector values = empty_vector(column.cells.size());
  double* out = values.data();
  for (const Cell& cell : column.cells) {
    const auto value = parse_number(cell.text, column.decimal);
    if (!value) {
      source.refuse("{} {}: {}{}", column.place_name, cell.place,
                    why_not_a_number(cell.text, column.decimal), missing_labels(column));
    }
    *out++ = *value;
  }
  return values;
}

Vector binary_labels(const Source& source, const Column& column,
                     const std::optional<std::string>& positive_label, ClassNames& classes) {
  if (column.cells.empty()) source.refuse("it has no labels");
  std::vector<std::string> found{classes.positive, classes.negative};
  std::erase(found, "");
  const std::size_t known = found.size();
  find_classes(source, column, found);
  if (known == 0) {
    classes = assign_signs(source, found, positive_label);
  } else if (found.size() > known) {
    (classes.positive.empty() ? classes.positive : classes.negative) = found.back();
  }

  Vector labels = empty_vector(column.cells.size());
  std::ranges::transform(column.cells, labels.data(), [&](const Cell& cell) {
    return same_class(cell.text, classes.positive) ? 1.0 : -1.0;
  });
  const std::size_t positives = std::ranges::count(ConstSpan(labels), 1.0);
  const std::size_t negatives = labels.size() - positives;
  std::string advice;
  if (known == 0 && !positive_label && negatives > 0) {
    advice = fmt::format("; --positive-label {} makes that +1", shell_word(classes.negative));
  }
  if (positives == 0 || negatives == 0) {
    source.note("there is one class only: {} is {}{}", excerpt(column.cells[0].text),
                positives > 0 ? "+1" : "-1", advice);
  } else {
    source.note("{} is +1 ({} of the rows) and {} is -1 ({}){}", excerpt(classes.positive),
                positives, excerpt(classes.negative), negatives, advice);
  }
  return labels;
}

}  // namespace tapdyn::reader

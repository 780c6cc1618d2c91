#include "tapdyn/reader/dialect.hpp"

#include <algorithm>
#include <climits>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/fields.hpp"

namespace tapdyn::reader {
namespace {

/// A category such as A11.
bool is_code(std::string_view cell) {
  return cell.find_first_of(",;\t| ") == std::string_view::npos &&
         classify(cell) == CellKind::kWord;
}

/// A number counts for the delimiter; digits that make no number suggest a wrong cut.
long delimiter_score(Lines lines, char delimiter) {
  long score = 0;
  for (const Line& line : lines) {
    for (const Field& field : split(line.text, delimiter)) {
      if (parse_any_number(field.text)) {
        score += 2;
      } else if (std::ranges::any_of(field.text, is_digit) && !is_code(field.text)) {
        // A semicolon or tab inside a field shows the wrong delimiter, whatever else was found.
        score -= field.quoted || field.text.find_first_of(";\t") == std::string_view::npos ? 1 : 4;
      }
    }
  }
  return score;
}

/// Whether the number has the shape of 1,234 or 12.345.
bool could_be_grouped(std::string_view cell, std::size_t mark) {
  const std::size_t first = cell.find_first_of("0123456789");
  return first < mark && mark - first <= 3 && cell[first] != '0' && cell.size() == mark + 4 &&
         spelled_as_integer(cell.substr(mark + 1));
}

}  // namespace

char find_delimiter(const TextLines& text, const TextOptions& options) {
  if (options.delimiter) return *options.delimiter;
  if (text.declared_delimiter) return *text.declared_delimiter;
  const std::vector<Line> lines = sample(text.lines);
  const bool commas_are_decimal =
      options.decimal == ',' && lines.back().text.find('"') == std::string_view::npos;
  // Ties go to the earlier one. A file of one column thus gets the tab, which cuts no title.
  char best = 0;
  long best_score = LONG_MIN;
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    if (delimiter == ',' && commas_are_decimal) continue;
    if (const long score = delimiter_score(lines, delimiter); score > best_score) {
      best = delimiter;
      best_score = score;
    }
  }
  if (best_score > 0) return best;
  // A table of categories has no numbers to count.
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    if (split(lines.back().text, delimiter).size() > 1) return delimiter;
  }
  return best;
}

void DecimalMark::observe(std::string_view cell, std::size_t line) {
  if (mark_) return;
  const std::size_t at = cell.find_first_of(".,");
  if (at == std::string_view::npos || !parse_number(cell, cell[at])) return;
  if (!could_be_grouped(cell, at) || (cell[at] == '.' && !points_may_group_)) {
    mark_ = cell[at];
  } else if (doubtful_.text.empty()) {
    doubtful_ = {cell, line};
  }
}

char DecimalMark::result(const Source& source) const {
  if (!mark_ && !doubtful_.text.empty()) {
    source.refuse(
        "line {}: {} may hold a decimal mark or a thousands separator; pass --decimal {} for the "
        "first, or save the file without thousands separators",
        doubtful_.number, excerpt(doubtful_.text),
        doubtful_.text.find(',') == std::string_view::npos ? "point" : "comma");
  }
  if (mark_ == ',') source.note("the decimal mark is a comma");
  return mark_.value_or('.');
}

}  // namespace tapdyn::reader

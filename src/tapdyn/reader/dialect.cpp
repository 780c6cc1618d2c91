#include "tapdyn/reader/dialect.hpp"

#include <algorithm>
#include <climits>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/row_shape.hpp"

namespace tapdyn::reader {
namespace {

/// Whether the cell is a single word without delimiters, such as the category A11.
bool is_code(std::string_view cell) {
  return cell.find_first_of(",;\t| ") == std::string_view::npos &&
         classify(cell) == CellKind::kWord;
}

/// Returns a score of how well `delimiter` splits the lines; higher is better. Each field that is a
/// number raises the score. A field such as "1;2", which has digits but is neither a number nor a
/// single word, suggests a wrong split and lowers the score.
long delimiter_score(Lines lines, char delimiter) {
  long score = 0;
  for (const Line& line : lines) {
    for (const Field& field : split(line.text, delimiter)) {
      if (delimiter == ' ' && !field.quoted && (field.text.ends_with(',') || field.text == "|")) {
        // Penalise splitting "1, 2" or "1 | 2" at spaces, since the comma or bar is the delimiter.
        score -= 2;
      } else if (parse_any_number(field.text)) {
        score += 2;
      } else if (std::ranges::any_of(field.text, is_digit) && !is_code(field.text)) {
        // Subtract 1 for a field that has digits but is not a number. Subtract 4 if it is unquoted
        // and contains a semicolon or tab, since that character is probably the true delimiter.
        score -= field.quoted || field.text.find_first_of(";\t") == std::string_view::npos ? 1 : 4;
      }
    }
  }
  return score;
}

/// Whether the cell is several numbers separated by spaces. One number with a space as its
/// thousands separator, such as 12 345.6, does not count.
bool is_list_of_numbers(const Field& cell) {
  const Fields parts = split(cell.text, ' ');
  const auto is_number = [](const Field& part) { return parse_any_number(part.text).has_value(); };
  return !cell.quoted && parts.size() > 1 && std::ranges::all_of(parts, is_number) &&
         !(spelled_as_integer(parts[0].text) &&
           std::min(parts[1].text.find_first_of(".,"), parts[1].text.size()) == 3);
}

/// Whether the file is tab-separated. Tabs must split more than half of `lines`. If some cell
/// between tabs holds several numbers, as "1.5 2.5" does, the file is instead taken to be separated
/// by any white space. That exception does not apply if the line `first` is a header with exactly
/// one name for each tab-separated cell.
bool is_tab_separated(const Line& first, Lines lines) {
  const auto width = [](const Line& line, char cut) { return split(line.text, cut).size(); };
  const auto has_tabs = [&](const Line& line) { return width(line, '\t') > 1; };
  const auto has_list = [](const Line& line) {
    return std::ranges::any_of(split(line.text, '\t'), is_list_of_numbers);
  };
  const bool header = count_numeric(split(first.text, '\t')) == 0 &&
                      width(first, '\t') == width(lines.back(), '\t') &&
                      width(first, ' ') != width(lines.back(), ' ');
  return 2 * std::ranges::count_if(lines, has_tabs) > std::ssize(lines) &&
         (header || std::ranges::none_of(lines, has_list));
}

/// Whether the comma or point at `mark` could be a thousands separator, as in 1,234 or 12.345.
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
  // Choose the delimiter with the highest score. In a tie, the one that is tried first wins. The
  // tab is tried first so that a file of one column gets it, because a tab does not split a title
  // line that contains spaces or commas.
  char best = 0;
  long best_score = LONG_MIN;
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    if (delimiter == ',' && commas_are_decimal) continue;
    if (delimiter == ' ' && is_tab_separated(text.lines[0], lines)) continue;
    if (const long score = delimiter_score(lines, delimiter); score > best_score) {
      best = delimiter;
      best_score = score;
    }
  }
  if (best_score > 0) return best;
  // No delimiter has a positive score, as happens in a table that holds only words. Take the first
  // delimiter that splits the last line into several fields.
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

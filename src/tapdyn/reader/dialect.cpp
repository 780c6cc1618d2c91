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

/// Scores a candidate delimiter by splitting the lines with it. A field that is a number raises the
/// score. A field with digits that is neither a number nor a category suggests a wrong split, and
/// lowers it.
long delimiter_score(Lines lines, char delimiter) {
  long score = 0;
  for (const Line& line : lines) {
    for (const Field& field : split(line.text, delimiter)) {
      if (delimiter == ' ' && !field.quoted && (field.text.ends_with(',') || field.text == "|")) {
        score -= 2;  // The space only pads another delimiter.
      } else if (parse_any_number(field.text)) {
        score += 2;
      } else if (std::ranges::any_of(field.text, is_digit) && !is_code(field.text)) {
        // A semicolon or tab inside a field shows the wrong delimiter, whatever else was found.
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

/// Whether the file is tab-separated, that is, whether tabs split most lines. If a resulting cell
/// is itself a list of numbers, the tabs are taken as ordinary white space, unless a header has one
/// name for each cell.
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
  // In a tie, the earlier delimiter in the list wins. So a file of one column gets the tab, which
  // does not split a title that has spaces or commas.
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
  // A table of categories has no numbers to score, so take the first delimiter that splits its last
  // line.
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

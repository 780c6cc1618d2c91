#include "tapdyn/reader/column.hpp"

#include <algorithm>
#include <set>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/dialect.hpp"
#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/index_column.hpp"

namespace tapdyn::reader {
namespace {

/// Whether the whole line reads as a number, as 17,5 does.
bool is_one_number(const Line& line) { return parse_any_number(trim(line.text)).has_value(); }

/// The delimiter that cuts the last line, if any does. Words give find_delimiter nothing to count.
char column_delimiter(const TextLines& text, const TextOptions& options) {
  if (options.delimiter || text.declared_delimiter) return find_delimiter(text, options);
  const std::string_view last = text.lines.back().text;
  if (parse_any_number(split(last, ' ').size() > 1 ? split(last, ' ')[1].text : "")) {
    return find_delimiter(text, options);
  }
  for (const char delimiter : {'\t', ';', ',', ' '}) {
    if (delimiter == ',' && options.decimal == ',') continue;
    Fields fields;
    if (split(last, delimiter, fields) > 1) return delimiter;
  }
  return '\t';
}

/// Whether the lines, but for a header, are pairs of an index and a value.
bool has_index(Lines lines, char delimiter) {
  if (lines.size() < 2 || split(lines.back().text, delimiter).size() != 2) return false;
  const Fields top = split(lines[0].text, delimiter);
  const bool header = top.size() == 2 && !parse_any_number(top[0].text);
  const bool from_second = header || top.size() == 1;
  const IndexEvidence evidence = index_evidence(lines.subspan(from_second ? 1 : 0), delimiter);
  if (evidence == IndexEvidence::kDistinctIntegers) return header;
  if (evidence == IndexEvidence::kRowNames) return delimiter != ' ' || lines.size() > 2;
  return evidence == IndexEvidence::kCounting;
}

/// Whether most lines begin with another of the row names, and go on with one value.
bool has_row_names(Lines lines, char delimiter, std::span<const std::string> row_names) {
  std::set<std::string> unmatched(row_names.begin(), row_names.end());
  std::size_t matches = 0;
  for (const Line& line : unmatched.empty() ? Lines() : lines) {
    const Fields fields = split(line.text, delimiter);
    if (fields.size() == 2) matches += unmatched.erase(unescaped(fields[0]));
  }
  // Numbers with a decimal comma, such as 17,5, may match many by chance.
  const bool numbers = std::ranges::all_of(lines.subspan(1), is_one_number);
  const bool header = split(lines[0].text, delimiter).size() == 2 && !is_one_number(lines[0]);
  return numbers && !header ? matches == lines.size() : 2 * matches >= lines.size();
}

/// One cell for each line. The header of an index column counts as a word, whatever it says.
Column cells_by_line(const Source& source, Lines lines, char delimiter, bool indexed) {
  Column column;
  std::vector<Cell>& cells = column.cells;
  cells.reserve(lines.size());
  Fields fields;
  for (const Line& line : lines) {
    const std::size_t count = split(line.text, delimiter, fields);
    if (indexed && &line == lines.data() && (fields.size() < 2 || fields[0].text.empty())) {
      source.note("line {} is the header: {}", line.number, excerpt(line.text));
    } else if (indexed && (count < 2 || fields.size() > 2)) {
      source.refuse("line {}: {} is not an index and one value", line.number, excerpt(line.text));
    } else if (indexed || fields.size() < 2) {
      fields.resize(2);
      if (indexed) column.names.push_back(unescaped(fields[0]));
      cells.push_back({unescaped(fields[indexed ? 1 : 0]), line.number});
    } else {  // A title, a class of several words, or a decimal comma.
      cells.push_back({std::string(trim(line.text)), line.number});
    }
  }
  return column;
}

/// Whether cells[i], which has no value above it, is a title or header.
bool is_heading(const Source& source, const std::vector<Cell>& cells, std::size_t i,
                const TextOptions& options, std::optional<std::size_t> expected) {
  const std::string& text = cells[i].text;
  const auto below = std::span(cells).subspan(i + 1);
  const CellKind kind = classify(text);
  if (!expected && options.header) return *options.header && (i == 0 || kind == CellKind::kWord);
  if (kind == CellKind::kWord && classify(cells.back().text) == CellKind::kNumber) return true;
  const bool surplus = expected && below.size() >= *expected;
  if (surplus && i == 0 && options.header == true) return true;
  const bool recurs = std::ranges::count(below, text, &Cell::text) > 0;
  if (expected) return surplus && !recurs && (kind == CellKind::kWord || text == "0");
  const auto is_integer = [](const Cell& cell) { return spelled_as_integer(cell.text); };
  if (i == 0 && text == "0" && std::ranges::none_of(below, is_integer)) {
    source.refuse(
        "line {}: '0' may be the header that pandas writes, or a value; write it as 0.0 or remove "
        "it, or pass --header yes or --header no",
        cells[i].place);
  }
  return false;
}

void drop_headings(const Source& source, Column& column, const TextOptions& options,
                   std::optional<std::size_t> expected) {
  std::vector<Cell>& cells = column.cells;
  constexpr std::size_t kMostHeadings = 20;  // Each costs a pass over the cells.
  std::size_t count = 0;
  while (count < kMostHeadings && count + 1 < cells.size() &&
         is_heading(source, cells, count, options, expected)) {
    source.note("line {} is a header: {}", cells[count].place, excerpt(cells[count].text));
    ++count;
  }
  cells.erase(cells.begin(), cells.begin() + static_cast<long>(count));
  if (column.names.empty()) return;
  column.names.erase(column.names.begin(), column.names.begin() + static_cast<long>(count));
}

}  // namespace

Column read_text_column(const Source& source, const TextOptions& options,
                        std::optional<std::size_t> expected,
                        std::span<const std::string> row_names) {
  const TextLines text(source);
  const Lines lines = text.lines;
  const char delimiter = column_delimiter(text, options);
  const Fields last = split(lines.back().text, delimiter);
  source.require_room(lines.size(), 1, sizeof(Cell));
  source.require_room(1, last.size(), sizeof(Cell));

  Column column;
  const Fields top = split(lines[0].text, delimiter);
  const auto is_word = [](const Field& field) { return classify(field.text) == CellKind::kWord; };
  const bool titled_row = lines.size() == 2 && last.size() > 2 && std::ranges::all_of(top, is_word);
  if ((lines.size() == 1 && expected != 1 && !last.empty()) || titled_row) {
    if (titled_row) source.note("line {} is a header: {}", lines[0].number, excerpt(lines[0].text));
    column.place_name = "value";
    for (const Field& field : last) {
      if (titled_row && top.size() == last.size())
        column.names.push_back(unescaped(top[column.cells.size()]));
      column.cells.push_back({unescaped(field), column.cells.size() + 1});
    }
  } else {
    const bool indexed = options.index_column ? *options.index_column
                                              : has_index(lines, delimiter) ||
                                                    has_row_names(lines, delimiter, row_names);
    if (!indexed && last.size() > 1 && !is_one_number(lines.back()) &&
        (delimiter != ' ' || !is_word(last[0]))) {
      source.refuse("line {} has {} values, but the file must hold one column or one row",
                    lines.back().number, last.size());
    }
    const bool guessed = !options.index_column && !options.decimal && row_names.empty();
    if (indexed && guessed && !expected && std::ranges::all_of(lines, is_one_number)) {
      source.refuse(
          "line {}: {} may have a decimal comma, or be an index and a value; write decimal points, "
          "or add a header such as index,value",
          lines.back().number, excerpt(lines.back().text));
    }
    column = cells_by_line(source, lines, delimiter, indexed);
    if (column.cells.empty()) source.refuse("it has a header, but no values");
    if (indexed) source.note("dropped column 1 as the index");
    // If line 1 is already gone, it was the header, unless there are still too many lines.
    if (column.cells.size() == lines.size() ||
        (expected && column.cells.size() > *expected && options.header != true)) {
      drop_headings(source, column, options, expected);
    }
  }
  DecimalMark mark(options, delimiter);
  for (const Cell& cell : column.cells) {
    mark.observe(cell.text, lines.size() > 2 ? cell.place : lines.back().number);
  }
  column.decimal = mark.result(source);
  return column;
}

Column to_column(ConstSpan values) {
  Column column{.cells = {}, .place_name = "row"};
  column.cells.reserve(values.size());
  for (const double value : values) {
    column.cells.push_back({fmt::format("{}", value), column.cells.size() + 1});
  }
  return column;
}

}  // namespace tapdyn::reader

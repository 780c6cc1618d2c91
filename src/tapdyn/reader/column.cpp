#include "tapdyn/reader/column.hpp"

#include <algorithm>
#include <set>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/dialect.hpp"
#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/index_column.hpp"
#include "tapdyn/reader/row_shape.hpp"

namespace tapdyn::reader {
namespace {

/// Whether the whole line is a single number. The line "17,5" counts, as 17.5 with a decimal comma.
bool is_one_number(const Line& line) { return parse_any_number(trim(line.text)).has_value(); }

/// Chooses the delimiter of a file that should hold one list of values. The general method,
/// find_delimiter(), relies on finding numbers, but the values may be words. So that method is used
/// only if the delimiter is given, or if the last line's second space-separated field is a number.
/// Otherwise the result is the first of tab, semicolon, comma and space that splits the last line.
char column_delimiter(const TextLines& text, const TextOptions& options) {
  if (options.delimiter || text.declared_delimiter) return find_delimiter(text, options);
  const std::string_view last = text.lines.back().text;
  if (parse_any_number(split(last, ' ').size() > 1 ? split(last, ' ')[1].text : "")) {
    return find_delimiter(text, options);
  }
  // A class's name may contain '|', so that character is a delimiter only in front of a number.
  const Fields between_bars = split(last, '|');
  if (between_bars.size() > 1 && parse_any_number(between_bars.back().text)) return '|';
  for (const char delimiter : {'\t', ';', ',', ' '}) {
    if (delimiter == ',' && options.decimal == ',') continue;
    Fields fields;
    if (split(last, delimiter, fields) > 1) return delimiter;
  }
  return '\t';
}

/// Whether each line, apart from a possible header, has two fields: a row number or row name (the
/// index), followed by a value.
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

/// Whether most lines have two fields, of which the first is one of `row_names`. A name that is
/// repeated counts only once.
bool has_row_names(Lines lines, char delimiter, std::span<const std::string> row_names) {
  std::set<std::string> unmatched(row_names.begin(), row_names.end());
  std::size_t matches = 0;
  for (const Line& line : unmatched.empty() ? Lines() : lines) {
    const Fields fields = split(line.text, delimiter);
    if (fields.size() == 2) matches += unmatched.erase(unescaped(fields[0]));
  }
  // The line "17,5" could be the row name 17 followed by the value 5, or the number 17.5 with a
  // decimal comma. If the file has no header and its lines are ambiguous in this way, every line
  // must begin with a known row name. Otherwise half of the lines are enough.
  const bool numbers = std::ranges::all_of(lines.subspan(1), is_one_number);
  const bool header = split(lines[0].text, delimiter).size() == 2 && !is_one_number(lines[0]);
  return numbers && !header ? matches == lines.size() : 2 * matches >= lines.size();
}

/// Reads one value from each line. If `indexed` is true, each line holds a row name followed by the
/// value. A first line that has only one field, or an empty row name, is then skipped as the
/// header, even if it looks like a number.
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
    } else {
      // Keep the whole line as one value, although it splits into several fields. It may be a
      // title, a class name of several words, or a number with a decimal comma.
      cells.push_back({std::string(trim(line.text)), line.number});
    }
  }
  return column;
}

/// Returns the number of fields per line, or nothing if the lines differ in that number or have
/// fewer than two fields. The first line is ignored, because it may be a title.
std::optional<std::size_t> width_of_table(Lines lines, char delimiter) {
  const std::size_t width = split(lines.back().text, delimiter).size();
  const auto has_width = [&](const Line& line) {
    return split(line.text, delimiter).size() == width;
  };
  return width > 1 && std::ranges::all_of(lines.subspan(1), has_width) ? std::optional(width)
                                                                       : std::nullopt;
}

/// Throws InputError if the file's lines hold several values each. A class name of several words,
/// such as "not spam", counts as one value.
void require_one_column(const Source& source, const TextLines& text, char delimiter) {
  const Lines lines = text.lines;
  const Fields last = split(lines.back().text, delimiter);
  if (last.size() < 2 || is_one_number(lines.back())) return;
  const std::optional<std::size_t> width = width_of_table(lines, delimiter);
  const bool ends_in_fraction =
      parse_any_number(last.back().text) && !spelled_as_integer(last.back().text);
  if (delimiter == ' ' && classify(last[0].text) == CellKind::kWord &&
      !(width && ends_in_fraction)) {
    std::set<std::string_view> classes;
    for (std::size_t i = 1; i < lines.size() && classes.size() <= 2; ++i)
      classes.insert(trim(lines[i].text));
    if (!width || classes.size() <= 2) return;
  }
  if (width) {
    source.refuse(
        "every line has {0} columns, but the file must hold one column or one row; choose one "
        "by its name or number, as with --column 1 or --column {0}. Its first line is {1}",
        *width,
        excerpt((text.leading_comment.text.empty() ? lines[0] : text.leading_comment).text));
  }
  source.refuse("line {} has {} values, but the file must hold one column or one row",
                lines.back().number, last.size());
}

/// Returns the cells of the column `wanted`, which is the value of --column. If another column
/// comes first and holds distinct words, those words are returned as the names of the rows.
Column chosen_column(const Source& source, const TextLines& text, char delimiter,
                     const std::string& wanted) {
  const Lines lines = text.lines;
  const std::size_t width = split(lines.back().text, delimiter).size();
  if (width == 0) source.refuse("it has no values");
  const auto names_in = [&](const Line& line) {
    const Fields fields = split(line.text, delimiter);
    std::vector<std::string> names(fields.size() == width && count_numeric(fields) == 0 ? width
                                                                                        : 0);
    for (std::size_t j = 0; j < names.size(); ++j) names[j] = unescaped(fields[j]);
    return names;
  };
  std::vector<std::string> names = names_in(lines[0]);
  if (names.empty()) names = names_in(text.leading_comment);
  const std::size_t chosen = find_column(source, "--column", wanted, names, width);
  const bool named = chosen > 0 && lines.size() > 2 &&
                     index_evidence(lines.subspan(1), delimiter) == IndexEvidence::kRowNames;
  Column column;
  for (const Line& line : lines) {
    Fields fields;
    if (split(line.text, delimiter, fields) < width || fields.size() > width) {
      source.refuse("line {}: the row has {} values, but the last has {}", line.number,
                    fields.size(), width);
    }
    fields.resize(width);
    column.cells.push_back({unescaped(fields[chosen]), line.number});
    if (named) column.names.push_back(unescaped(fields[0]));
  }
  source.note("read column {} of {}", chosen + 1, width);
  return column;
}

/// Whether the first cell is a whole number that says how many cells follow.
bool opens_with_count(const std::vector<Cell>& cells) {
  return cells.size() > 2 && cells[0].text == std::to_string(cells.size() - 1);
}

/// Whether cells[i] is a title or header, and not a value. All the cells before cells[i] must
/// already have been found to be titles or headers. `expected` is the number of values, if known.
bool is_heading(const Source& source, const Column& column, std::size_t i,
                const TextOptions& options, std::optional<std::size_t> expected) {
  const std::vector<Cell>& cells = column.cells;
  const std::string& text = cells[i].text;
  const auto below = std::span(cells).subspan(i + 1);
  const CellKind kind = classify(text);
  if (!expected && options.header) return *options.header && (i == 0 || kind == CellKind::kWord);
  if (kind == CellKind::kWord && classify(cells.back().text) == CellKind::kNumber) return true;
  const bool surplus = expected && below.size() >= *expected;
  if (surplus && i == 0 && options.header == true) return true;
  const bool recurs = std::ranges::count(below, text, &Cell::text) > 0;
  const bool count = i == 0 && opens_with_count(cells);
  if (expected) return surplus && !recurs && (kind == CellKind::kWord || text == "0" || count);
  const auto is_integer = [](const Cell& cell) { return spelled_as_integer(cell.text); };
  if (i == 0 && text == "0" && std::ranges::none_of(below, is_integer)) {
    source.refuse(
        "line {}: '0' may be the header that pandas writes, or a value; write it as 0.0 or remove "
        "it, or pass --header yes or --header no",
        cells[i].place);
  }
  if (count && !std::ranges::all_of(below, is_integer)) {
    source.refuse(
        "{} {}: '{}' may count the values after it, or be one of them; pass --header yes for a "
        "count, or --header no",
        column.place_name, cells[i].place, text);
  }
  if (count)
    source.note("its first value, {}, is read as one; if it counts the others, pass --header yes",
                text);
  return false;
}

void drop_headings(const Source& source, Column& column, const TextOptions& options,
                   std::optional<std::size_t> expected) {
  std::vector<Cell>& cells = column.cells;
  // At most this many leading cells are tested as titles or headers, because each test scans the
  // whole column.
  constexpr std::size_t kMostHeadings = 20;
  std::size_t count = 0;
  while (count < kMostHeadings && count + 1 < cells.size() &&
         is_heading(source, column, count, options, expected)) {
    source.note("{} {} is a header: {}", column.place_name, cells[count].place,
                excerpt(cells[count].text));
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
  if (options.column) {
    column = chosen_column(source, text, delimiter, *options.column);
    drop_headings(source, column, options, expected);
  } else if ((lines.size() == 1 && expected != 1 && !last.empty()) || titled_row) {
    if (titled_row) source.note("line {} is a header: {}", lines[0].number, excerpt(lines[0].text));
    column.place_name = "value";
    for (const Field& field : last) {
      if (titled_row && top.size() == last.size())
        column.names.push_back(unescaped(top[column.cells.size()]));
      column.cells.push_back({unescaped(field), column.cells.size() + 1});
    }
    if (!titled_row && opens_with_count(column.cells))
      drop_headings(source, column, options, expected);
  } else {
    const bool indexed = options.index_column ? *options.index_column
                                              : has_index(lines, delimiter) ||
                                                    has_row_names(lines, delimiter, row_names);
    if (!indexed) require_one_column(source, text, delimiter);
    const bool guessed = !options.index_column && !options.decimal && row_names.empty();
    if (indexed && guessed && !expected && std::ranges::all_of(lines, is_one_number)) {
      source.refuse(
          "line {}: {} may have a decimal comma, or be an index and a value; write decimal points, "
          "or add a header such as index,value, or pass --decimal comma or --index-column yes",
          lines.back().number, excerpt(lines.back().text));
    }
    column = cells_by_line(source, lines, delimiter, indexed);
    if (column.cells.empty()) source.refuse("it has a header, but no values");
    if (indexed) source.note("dropped column 1 as the index");
    // Remove titles and headers from the top of the column. If cells_by_line() has already skipped
    // a header line, do this only when there are still more cells than expected.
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

#include "tapdyn/reader/layout.hpp"

#include <algorithm>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/dialect.hpp"
#include "tapdyn/reader/labels.hpp"
#include "tapdyn/reader/row_shape.hpp"

namespace tapdyn::reader {
namespace {

/// Whether layout.rows[0] is a header, although it resembles a row of data. An example is the line
/// "0,1,2". Throws InputError if this cannot be decided.
bool first_row_is_header(const Source& source, const Layout& layout, const RowShape& shape,
                         const TableRequest& request, bool named_in_comment) {
  using Verdict = RowShape::Verdict;
  const Line& line = layout.rows.front();
  const Fields fields = split(line.text, layout.delimiter);
  const auto [verdict, odd] = shape.judge(fields);
  if (verdict == Verdict::kData) return request.text.header == true && !named_in_comment;
  if (verdict == Verdict::kHeader || request.text.header == true) return true;
  if (request.square) {
    const std::size_t columns = layout.width - (request.label_column ? 1 : 0);
    const bool with_index = layout.rows.size() == columns && count_numeric({fields[0]}) == 0;
    if (verdict == Verdict::kCounting) return with_index || layout.rows.size() == columns + 1;
    // In a kernel's file, a first line that begins with an empty cell is either a header of sample
    // names, or a row whose first entry is missing. Take it for the header unless it contains a
    // non-integer such as 0.5, which is unlikely to be a sample's name.
    const auto is_fraction = [](const Field& field) {
      return parse_any_number(field.text) && !spelled_as_integer(field.text);
    };
    if (with_index && fields[0].text.empty() && std::ranges::none_of(fields, is_fraction))
      return true;
  }
  if (verdict == Verdict::kCounting) {
    source.refuse("line {}: {} may be a header or data; pass --header yes or --header no",
                  line.number, excerpt(line.text));
  }
  source.refuse("line {}, column {}: {}; if the line is a header, pass --header yes", line.number,
                odd + 1,
                parse_any_number(fields[odd].text) ? "a number stands where other rows have text"
                                                   : why_not_a_number(fields[odd].text, '.'));
}

/// Returns the header line, or null if there is none. The candidates are the lines `top`, which
/// come before the first row of data.
const Line* header_among(Lines top, const Layout& layout) {
  for (const Line& line : top) {
    if (split(line.text, layout.delimiter).size() == layout.width) return &line;
  }
  if (top.empty()) return nullptr;
  const Fields last = split(top.back().text, layout.delimiter);
  // A line with numbers can still be the header, if all its fields are quoted and those of the data
  // are not. The R language writes numeric column names in that way.
  const bool quoted =
      std::ranges::all_of(last, &Field::quoted) &&
      !std::ranges::all_of(split(layout.rows.back().text, layout.delimiter), &Field::quoted);
  if (count_numeric(last) > 0 && !quoted) return nullptr;
  const bool one_short = !last.empty() && last.size() + 1 == layout.width;
  const bool too_long = last.size() > layout.width && layout.delimiter != ' ';
  return one_short || too_long ? &top.back() : nullptr;
}

/// Returns the column names in a comment line such as "# age,height", which is how numpy.savetxt
/// writes a header. Returns an empty list unless the comment has exactly one name for each column.
Fields names_in_comment(const Line& comment, const Layout& layout) {
  for (const char delimiter : {layout.delimiter, ',', ' '}) {
    Fields fields = split(comment.text, delimiter);
    if (fields.size() == layout.width && count_numeric(fields) == 0) return fields;
  }
  return {};
}

/// Returns how many lines at the start of `top` are titles, which are to be skipped. Counting stops
/// at the first line that may be data, such as a line of mostly numbers. A data row of the wrong
/// length thus causes an error later, and is not silently skipped.
std::size_t count_titles(Lines top, char delimiter, const RowShape& shape) {
  const auto ragged_row = [&](const Line& line) {
    const Fields fields = split(line.text, delimiter);
    const std::size_t numeric = count_numeric(fields);
    if (numeric == 0) return fields.size() == shape.width() || shape.could_be_data(fields);
    const bool opens_as_title =
        classify(fields[0].text) == CellKind::kWord && !shape.holds_words(0);
    return 2 * numeric >= fields.size() + (opens_as_title ? 1 : 0);
  };
  return std::ranges::find_if(top, ragged_row) - top.begin();
}

/// Whether the first line states the numbers of rows and columns, perhaps followed by class names.
/// The data files of scikit-learn begin with such a line, as in
/// "150,4,setosa,versicolor,virginica".
bool opens_with_counts(Lines lines, char delimiter, const RowShape& shape) {
  const Fields fields = split(lines[0].text, delimiter);
  if (fields.size() < 2 || fields[0].text != std::to_string(lines.size() - 1) ||
      !spelled_as_integer(fields[1].text) || parse_any_number(fields[1].text) > shape.width() ||
      count_numeric(fields) != 2) {
    return false;
  }
  return fields.size() != shape.width() || shape.judge(fields).verdict != RowShape::Verdict::kData;
}

/// Returns the layout of a table that holds only words, or nothing if the file is not such a table.
/// The first row is taken as the header if none of its words occurs again lower in the same column.
/// In a file of rows to predict, it is the header if it has a column name of the training file.
std::optional<Layout> layout_of_words(const Source& source, Lines lines, char delimiter,
                                      const TableRequest& request) {
  const bool fitted = request.fitted != nullptr && !request.fitted->categories.empty();
  if (!fitted && (!request.labels_named || request.features || lines.size() < 2))
    return std::nullopt;
  Fields last;
  const std::size_t last_width = split(lines.back().text, delimiter, last);
  const Lines all = lines;
  while (last.size() > 1 && split(lines[0].text, delimiter).size() == 1) lines = lines.subspan(1);
  const Fields top = split(lines[0].text, delimiter);
  const auto has_number = [&](const Line& line) {
    return std::ranges::any_of(split(line.text, delimiter), [](const Field& field) {
      return parse_any_number(field.text).has_value();
    });
  };
  if (top.empty() || top.size() < last.size() || top.size() > last_width ||
      std::ranges::any_of(sample(lines), has_number)) {
    return std::nullopt;
  }
  if (lines.size() < all.size()) {
    source.note("title lines skipped: {}, from {}", all.size() - lines.size(),
                excerpt(all[0].text));
  }
  const auto repeats_top = [&](const Line& line) {
    const Fields fields = split(line.text, delimiter);
    return !std::ranges::equal(fields, top, std::not_equal_to(), &Field::text, &Field::text);
  };
  const auto fits_name = [&](const Field& field) { return request.fits_name(unescaped(field)); };
  Layout layout{delimiter, lines, top.size(), {}};
  const bool header = fitted ? std::ranges::any_of(top, fits_name)
                             : std::ranges::none_of(lines.subspan(1), repeats_top);
  if (!request.text.header.value_or(header)) return layout;
  if (lines.size() == 1) source.refuse("it has a header, but no rows of data");
  source.note("line {} is the header: {}", lines[0].number, excerpt(lines[0].text));
  for (const Field& name : top) layout.names.push_back(unescaped(name));
  layout.rows = lines.subspan(1);
  return layout;
}

/// Handles a header that has more or fewer names than the rows have values. This is allowed only
/// for rows to predict whose last column, the labels, is empty. `layout.width` is then increased to
/// include that column. Any other mismatch throws InputError.
void settle_odd_header(const Source& source, const Line& header, const Fields& names,
                       const TableRequest& request, Layout& layout) {
  Fields fields;
  for (const Line& row : layout.rows) {
    if (split(row.text, layout.delimiter, fields) < names.size() || fields.size() != layout.width)
      continue;
    if (names.size() < layout.width) break;
    if (request.features && names.size() == layout.width + 1) {
      ++layout.width;
      return;
    }
    source.refuse(
        "line {}: the header has {} names, but column {} ({}) is empty, as on line {}; fill it in, "
        "or remove the column",
        header.number, names.size(), layout.width + 1, excerpt(names[layout.width].text),
        row.number);
  }
  source.refuse(
      "line {}: the header has {} names, but the rows have {} values; if it is a title, "
      "begin it with #",
      header.number, names.size(), layout.width);
}

}  // namespace

bool Layout::has_value(std::size_t column, const Field& cell) const {
  return names_category(cell) || (!declared.empty() && cell.text != "?" &&
                                  std::ranges::count(declared[column], cell.text) > 0);
}

Layout find_layout(const Source& source, const TextLines& text, const TableRequest& request) {
  Lines lines = text.lines;
  if (auto layout = arff_layout(source, lines)) return *layout;
  const char delimiter = find_delimiter(text, request.text);
  if (auto layout = layout_of_words(source, lines, delimiter, request)) return *layout;
  const RowShape shape(lines, delimiter);
  const bool counts = opens_with_counts(lines, delimiter, shape);
  if (counts) {
    source.note("skipped line {}, which counts the rows: {}", lines[0].number,
                excerpt(lines[0].text));
    lines = lines.subspan(1);
  }
  if (lines.empty()) source.refuse("it has no rows of data");
  Layout layout{delimiter, lines, shape.width(), {}};
  source.require_room(1, layout.width, sizeof(Field));

  const auto first_full_row = std::ranges::find_if(lines, [&](const Line& line) {
    const Fields fields = split(line.text, delimiter);
    return fields.size() == layout.width && shape.could_be_data(fields);
  });
  if (first_full_row == lines.end()) {
    source.refuse("it has no row of numbers; line {} is {}", lines.back().number,
                  excerpt(lines.back().text));
  }
  const Lines top(lines.begin(), first_full_row);
  const Line* header = request.text.header == false ? nullptr : header_among(top, layout);
  const std::size_t titles = header ? header - lines.data() : count_titles(top, delimiter, shape);
  layout.rows = lines.subspan(titles);

  Fields names;
  if (!header && request.text.header != false && !counts) {
    names = names_in_comment(text.leading_comment, layout);
    if (first_row_is_header(source, layout, shape, request, !names.empty()))
      header = &layout.rows.front();
  }
  if (titles > 0) {
    source.note("title lines skipped: {}, from {}", titles, excerpt(lines.front().text));
  }
  if (header) {
    names = split(header->text, delimiter);
    layout.rows = layout.rows.subspan(1);
    if (layout.rows.empty()) source.refuse("it has a header, but no rows of data");
    if (names.size() > layout.width || names.size() + 1 < layout.width) {
      settle_odd_header(source, *header, names, request, layout);
    }
  }
  if (names.size() == layout.width) {
    // Tell the user which line is the header, but only if it names every column. A line that is one
    // name short may turn out to be a title, so drop_index_columns() reports it later.
    const Line& line = header ? *header : text.leading_comment;
    source.note("line {} is the header: {}", line.number, excerpt(line.text));
  }
  for (const Field& name : names) layout.names.push_back(unescaped(name));
  return layout;
}

}  // namespace tapdyn::reader

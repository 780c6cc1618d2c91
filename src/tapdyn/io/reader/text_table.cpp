#include <algorithm>
#include <exception>

#include "tapdyn/io/reader/cell.hpp"
#include "tapdyn/io/reader/dialect.hpp"
#include "tapdyn/io/reader/fields.hpp"
#include "tapdyn/io/reader/index_column.hpp"
#include "tapdyn/io/reader/table.hpp"
#include "tapdyn/numeric/parallel.hpp"

namespace tapdyn::reader {
namespace {

char find_decimal(const Source& source, const Layout& layout, std::size_t first_column,
                  const TextOptions& options) {
  DecimalMark mark(options, layout.delimiter);
  Fields fields;
  for (const Line& row : layout.rows) {
    if (mark.settled()) break;
    // Between commas, a decimal comma needs quotes.
    const char sign_of_comma = layout.delimiter == ',' ? '"' : ',';
    if (std::min(row.text.find('.'), row.text.find(sign_of_comma)) > row.text.size()) continue;
    split(row.text, layout.delimiter, fields);
    for (std::size_t j = first_column; j < fields.size(); ++j) {
      mark.observe(fields[j].text, row.number);
    }
  }
  return mark.result(source);
}

struct RowParser {
  const Source& source;
  const Layout& layout;
  std::size_t first_column;          ///< The first one after the index.
  std::optional<std::size_t> label;  ///< Counted from `first_column`, as `layout.names` is.
  char decimal;

  void split_row(const Line& line, Fields& fields) const {
    const std::size_t with_empty = split(line.text, layout.delimiter, fields);
    if (fields.size() > layout.width || with_empty < layout.width) {
      source.refuse("line {}: the row has {} values, but other rows have {}: {}{}", line.number,
                    fields.size(), layout.width, excerpt(line.text),
                    std::ranges::count(line.text, '"') % 2 == 1 ? " (a quote is not closed)" : "");
    }
    fields.resize(layout.width);
  }

  void parse(std::size_t i, Fields& fields, Table& table) const {
    const Line& line = layout.rows[i];
    split_row(line, fields);
    double* out = row(table.values, i).data();
    for (std::size_t j = 0; first_column + j < layout.width; ++j) {
      const Field& field = fields[first_column + j];
      if (j == label) {
        table.labels->cells[i] = {unescaped(field), line.number};
      } else if (const auto value = parse_number(field.text, decimal)) {
        *out++ = *value;
      } else {
        refuse_cell(i, j, field.text);
      }
    }
  }

  [[noreturn]] void refuse_cell(std::size_t i, std::size_t j, std::string_view cell) const {
    std::string advice;
    if (i == 0 && classify(cell) != CellKind::kMissing) {
      const Fields last = split(layout.rows.back().text, layout.delimiter);
      if (first_column + j < last.size() && parse_number(last[first_column + j].text, decimal)) {
        advice = "; if the line is not data, begin it with #";
      } else {
        if (!label) advice = fmt::format("; if these are labels, pass --label-column {}", j + 1);
        if (first_column + j == 0) advice += "; if they name the rows, pass --index-column yes";
        if (layout.width == 1) advice = "; --delimiter sets the delimiter";
      }
    }
    source.refuse("line {}, column {}{}: {}{}", layout.rows[i].number, first_column + j + 1,
                  layout.names.empty() ? "" : " (" + excerpt(layout.names[j]) + ")",
                  why_not_a_number(cell, decimal), advice);
  }
};

/// Parses runs of rows in parallel, and reports the earliest mistake for any thread count.
void parse_rows(const RowParser& parser, Table& table) {
  constexpr std::size_t kCellsPerTask = 1 << 16;
  const std::size_t rows = parser.layout.rows.size();
  const std::size_t run = std::max<std::size_t>(1, kCellsPerTask / parser.layout.width);
  std::vector<std::exception_ptr> failures((rows + run - 1) / run);
  parallel_for(failures.size(), [&](std::size_t task) {
    Fields fields;
    try {
      for (std::size_t i = task * run; i < std::min(rows, (task + 1) * run); ++i) {
        parser.parse(i, fields, table);
      }
    } catch (const InputError&) {
      failures[task] = std::current_exception();
    }
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace

Table read_text_table(const Source& source, const TableRequest& request) {
  const TextLines text(source);
  Layout layout = find_layout(source, text, request);
  const std::size_t first_column = drop_index_columns(source, layout, request);
  const std::size_t rows = layout.rows.size();
  const std::size_t columns = layout.width - first_column;
  const auto label = locate_label(source, request, layout.names, columns);
  const RowParser parser{source, layout, first_column, label,
                         find_decimal(source, layout, first_column, request.text)};

  // A few long rows among many short ones must not claim memory out of proportion to the file.
  Fields fields;
  for (const Line& line : layout.rows) {
    if (line.text.size() + 1 < layout.width) parser.split_row(line, fields);
  }
  source.require_room(rows, columns, sizeof(double) + (label ? sizeof(Cell) / (1.0 * columns) : 0));
  Table table{Matrix::from_shape({rows, columns - (label ? 1 : 0)}), layout.names, std::nullopt};
  if (label) {
    table.labels = Column{std::vector<Cell>(rows), parser.decimal};
    if (!table.names.empty()) table.names.erase(table.names.begin() + static_cast<long>(*label));
  }
  parse_rows(parser, table);
  return table;
}

}  // namespace tapdyn::reader

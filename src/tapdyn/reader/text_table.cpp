// Reads a matrix from a text file, such as a CSV file.

#include <algorithm>

#include "tapdyn/reader/categories.hpp"
#include "tapdyn/reader/column_roles.hpp"
#include "tapdyn/reader/dialect.hpp"
#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/index_column.hpp"
#include "tapdyn/reader/row_parser.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn::reader {
namespace {

char find_decimal(const Source& source, const Layout& layout, const ColumnRoles& roles,
                  const TextOptions& options) {
  DecimalMark mark(options, layout.delimiter);
  Fields fields;
  for (const Line& row : layout.rows) {
    if (mark.settled()) break;
    // Skip a row that has neither a point nor a possible decimal comma. In a comma-separated file,
    // a number with a decimal comma must be quoted, as in "1,5". So in such a file, search for a
    // quotation mark instead of a comma.
    const char sign_of_comma = layout.delimiter == ',' ? '"' : ',';
    if (std::min(row.text.find('.'), row.text.find(sign_of_comma)) > row.text.size()) continue;
    split(row.text, layout.delimiter, fields);
    for (std::size_t j = roles.index_columns; j < fields.size(); ++j) {
      if (std::ranges::count(roles.dropped, j) == 0) mark.observe(fields[j].text, row.number);
    }
  }
  return mark.result(source);
}

/// Parses blocks of rows in parallel. Whatever the number of threads, the error that is reported is
/// the earliest in the file.
void parse_rows(const RowParser& parser, Table& table) {
  constexpr std::size_t kCellsPerTask = 1 << 16;
  const std::size_t rows = parser.layout.rows.size();
  const std::size_t run = std::max<std::size_t>(1, kCellsPerTask / parser.layout.width);
  parallel_for((rows + run - 1) / run, [&](std::size_t task) {
    for (std::size_t i = task * run; i < std::min(rows, (task + 1) * run); ++i) {
      parser.parse(i, table);
    }
  });
}

/// Returns the names of all the file's columns, including any leading columns of row names (index
/// columns). `layout.names` lacks the index columns, because drop_index_columns() removed them.
/// `before` is a copy of `layout.names` from before that call.
std::vector<std::string> with_index_names(const std::vector<std::string>& before,
                                          const Layout& layout) {
  if (layout.names.empty() || before.size() == layout.width)
    return layout.names.empty() ? layout.names : before;
  // The header has no name for the column of row names, as in files from the R language. Give that
  // column an empty name.
  std::vector<std::string> names(layout.width - layout.names.size());
  names.insert(names.end(), layout.names.begin(), layout.names.end());
  return names;
}

std::vector<bool> dropped_mask(const ColumnRoles& roles) {
  std::vector<bool> mask(roles.dropped.empty() ? 0 : roles.width);
  for (const std::size_t j : roles.dropped) mask[j] = true;
  return mask;
}

}  // namespace

Table read_text_table(const Source& source, const TableRequest& request) {
  const TextLines text(source);
  if (is_libsvm(text.lines, request)) return read_libsvm_table(source, text.lines, request);
  Layout layout = find_layout(source, text, request);
  std::vector<std::string> names = layout.names;
  const std::size_t first_column = drop_index_columns(source, layout, request);
  names = with_index_names(names, layout);
  ColumnRoles roles =
      find_roles(source, request,
                 {layout.width, first_column, names, split(layout.rows[0].text, layout.delimiter)});
  const auto label = roles.label ? std::optional(*roles.label - first_column) : std::nullopt;
  RowParser parser{.source = source,
                   .layout = layout,
                   .first_column = first_column,
                   .label = label,
                   .decimal = find_decimal(source, layout, roles, request.text),
                   .dropped = dropped_mask(roles),
                   .may_hold_labels = !request.labels_named,
                   .allow_non_finite = request.allow_non_finite};

  // Before allocating the table, reject any line that is too short to hold `layout.width` fields.
  // Otherwise a small file with a few long rows and many short ones could cause a huge allocation.
  for (const Line& line : layout.rows) {
    if (line.text.size() + 1 < layout.width) parser.require_width(line);
  }
  roles.drop(source, find_identifiers(parser, request), names);
  parser.dropped = dropped_mask(roles);

  const std::size_t rows = layout.rows.size(), columns = layout.width - first_column;
  source.require_room(rows, columns, sizeof(double) + (label ? sizeof(Cell) / (1.0 * columns) : 0));
  Table table{Matrix::from_shape({rows, roles.features.size()}), roles.feature_names(names),
              std::nullopt};
  table.left_out = roles;
  table.declares_categories = !layout.declared.empty();
  if (roles.label) {
    table.labels = Column{std::vector<Cell>(rows), parser.decimal};
    if (table.declares_categories) table.labels->declared = layout.declared[*roles.label];
  }
  if (first_column > 0 && request.keep_row_names) {
    source.require_room(rows, 1, sizeof(std::string));
    table.row_names.resize(rows);
  }
  table.starts_with_feature = roles.features[0] == 0;
  table.order = fitted_order(source, request, table.names);
  table.categories = find_categories(parser, request, table.order);
  parser.categories = table.categories;
  try {
    parse_rows(parser, table);
  } catch (const InputError& refusal) {
    std::vector<std::size_t> counts = parser.count_missing();
    // A file of rows to predict may have every label missing, and this should not be reported. The
    // count of missing labels then equals `rows`, and the modulo resets it to 0.
    if (label && request.fitted) counts[first_column + *label] %= rows;
    refuse_with_missing(refusal, counts, layout.names);
  }
  return table;
}

}  // namespace tapdyn::reader

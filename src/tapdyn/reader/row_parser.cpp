#include "tapdyn/reader/row_parser.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/labels.hpp"

namespace tapdyn::reader {
namespace {

std::optional<double> position_among(const Categories& categories, const Field& field) {
  const std::string word = unescaped(field);
  const auto found = std::ranges::lower_bound(categories, word);
  if (found == categories.end() || *found != word) return std::nullopt;
  return static_cast<double>(found - categories.begin());
}

}  // namespace

std::vector<std::size_t> RowParser::feature_columns() const {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < layout.width; ++column) {
    if (is_feature(column)) columns.push_back(column);
  }
  return columns;
}

void RowParser::parse(std::size_t i, Table& table) const {
  const Line& line = layout.rows[i];
  const char delimiter = layout.delimiter;
  double* const values = row(table.values, i).data();
  double* out = values;
  std::size_t start = 0;
  for (std::size_t column = 0; column < layout.width; ++column) {
    if (start > line.text.size()) refuse_ragged(line);
    const bool is_label = label && column == first_column + *label;
    const bool is_value = is_feature(column);
    const bool is_category = is_value && !categories.empty() && !categories[out - values].empty();
    if (is_value && !is_category && take_bare_number(line.text, start, delimiter, decimal, *out)) {
      ++out;
      continue;
    }
    const Field field = next_field(line.text, start, delimiter);
    if (is_label) table.labels->cells[i] = {unescaped(field), line.number};
    if (is_label && field.text.empty()) require_width(line);
    if (column + 1 == first_column && !table.row_names.empty())
      table.row_names[i] = unescaped(field);
    if (!is_value) continue;
    std::optional<double> value;
    if (!is_category) value = parse_number(field.text, decimal);
    if (is_category && layout.has_value(column, field))
      value = position_among(categories[out - values], field);
    if (!value && allow_non_finite && !field.text.empty() &&
        classify(field.text) == CellKind::kMissing)
      value = NAN;
    if (!value) refuse_cell(i, column - first_column, field.text);
    *out++ = *value;
  }
  while (start < line.text.size()) {
    if (!next_field(line.text, start, delimiter).text.empty()) refuse_ragged(line);
  }
}

std::vector<std::size_t> RowParser::count_missing() const {
  std::vector<std::size_t> counts(layout.width);
  Fields fields;
  for (const Line& line : layout.rows) {
    if (split(line.text, layout.delimiter, fields) < layout.width) continue;
    fields.resize(layout.width);
    for (std::size_t j = 0, value = 0; first_column + j < layout.width; ++j) {
      const Field& field = fields[first_column + j];
      if (j != label && !is_feature(first_column + j)) continue;
      const bool is_category = j != label && !categories.empty() && !categories[value++].empty();
      const bool missing = j == label    ? !layout.has_value(first_column + j, {field.text})
                           : is_category ? !layout.has_value(first_column + j, field)
                                         : classify(field.text) == CellKind::kMissing;
      if (missing) ++counts[first_column + j];
    }
  }
  return counts;
}

void RowParser::require_width(const Line& line) const {
  Fields fields;
  const std::size_t with_empty = split(line.text, layout.delimiter, fields);
  if (fields.size() > layout.width || with_empty < layout.width) refuse_ragged(line);
}

void RowParser::refuse_ragged(const Line& line) const {
  source.refuse("line {}: the row has {} values, but other rows have {}: {}{}", line.number,
                split(line.text, layout.delimiter).size(), layout.width, excerpt(line.text),
                std::ranges::count(line.text, '"') % 2 == 1 ? " (a quote is not closed)" : "");
}

void RowParser::refuse_cell(std::size_t i, std::size_t j, std::string_view cell) const {
  // Check the row's number of fields before reporting the bad cell. A missing or extra field is the
  // more likely cause of the error, so it is reported in preference.
  require_width(layout.rows[i]);
  std::string advice;
  if (i == 0 && classify(cell) != CellKind::kMissing) {
    const Fields last = split(layout.rows.back().text, layout.delimiter);
    if (first_column + j < last.size() && parse_number(last[first_column + j].text, decimal)) {
      advice = "; if the line is not data, begin it with #";
    } else {
      if (!label && may_hold_labels)
        advice = fmt::format("; if these are labels, pass --label-column {}", j + 1);
      if (first_column + j == 0) advice += "; if they name the rows, pass --index-column yes";
      advice +=
          fmt::format("; to leave the column out, pass --drop-columns {}", first_column + j + 1);
      if (layout.width == 1) advice = "; --delimiter sets the delimiter";
    }
  }
  source.refuse("line {}, column {}{}: {}{}", layout.rows[i].number, first_column + j + 1,
                layout.names.empty() ? "" : " (" + excerpt(layout.names[j]) + ")",
                why_not_a_number(cell, decimal), advice);
}

}  // namespace tapdyn::reader

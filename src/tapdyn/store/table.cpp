// Implements table.hpp: tables, and their output as Markdown, plain text, CSV and LaTeX.

#include "tapdyn/store/table.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

using Line = std::vector<std::string>;

std::string markdown_text(std::string_view text) {
  std::string out;
  const auto in_word = [&](std::size_t i) {
    return i < text.size() && std::isalnum(static_cast<unsigned char>(text[i])) != 0;
  };
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool markup = std::string_view("\\|*`<[&$~").find(text[i]) != std::string_view::npos ||
                        (text[i] == '_' && !(in_word(i - 1) && in_word(i + 1)));
    if (markup) out += '\\';
    out += std::iscntrl(static_cast<unsigned char>(text[i])) != 0 ? ' ' : text[i];
  }
  return out;
}

/// Returns whether a spreadsheet would treat the text as a formula. It would if the text starts
/// with one of the characters = + - @, unless the text is a plain number or consists only of
/// operators. For example, "=A1" and "+ve" are formulas, but "-1" and "+" are not.
bool is_formula(const std::string& text) {
  const std::size_t start = text.find_first_not_of("\t\r\n");
  if (start == std::string::npos || text.find_first_of("=+-@", start) != start) return false;
  if (text.find_first_not_of("=+-@*/ ", start) == std::string::npos) return false;
  char* end = nullptr;
  std::strtod(text.c_str(), &end);
  return *end != '\0' || text.find_first_not_of("0123456789+-.eE") != std::string::npos;
}

std::string csv_text(const std::string& text) {
  // A leading apostrophe makes a spreadsheet show the cell as text instead of evaluating it.
  std::string out = is_formula(text) ? "'" : "";
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  return text.find_first_of(",\"\r\n") == std::string::npos ? out : '"' + out + '"';
}

/// Converts a table to lines of strings. The first line has the headings, given by
/// of_column(column). Each further line is one row, with the entries of_cell(cell).
template <typename OfColumn, typename OfCell>
std::vector<Line> spell(const Table& table, OfColumn of_column, OfCell of_cell) {
  std::vector<Line> lines(1);
  std::ranges::transform(table.columns, std::back_inserter(lines[0]), of_column);
  for (const auto& cells : table.rows) {
    if (cells.size() != table.columns.size()) {
      throw InputError("row {} of a table has {} cells, but the table has {} columns", lines.size(),
                       cells.size(), table.columns.size());
    }
    std::ranges::transform(cells, std::back_inserter(lines.emplace_back()), of_cell);
  }
  return lines;
}

}  // namespace

std::string latex_text(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (std::string_view("&%$#_{}").find(c) != std::string_view::npos) {
      out += {'\\', c};
    } else if (std::string_view("\\^~").find(c) != std::string_view::npos) {
      out += c == '\\' ? "\\textbackslash{}" : std::string{'\\', c, '{', '}'};
    } else if (std::string_view("<>|").find(c) != std::string_view::npos) {
      out += {'$', c, '$'};
    } else {
      out += c == '\n' ? ' ' : c;
    }
  }
  return out;
}

Cell::Cell(std::optional<double> value, const char* format)
    : text(value ? fmt::format(fmt::runtime(format), *value) : "n/a"), number(value) {}

std::string Table::markdown() const {
  auto lines = spell(
      *this, [](const Column& column) { return markdown_text(column.title); },
      [](const Cell& cell) { return markdown_text(cell.text); });
  Line rule;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    std::size_t width = 3;
    for (const Line& line : lines) width = std::max(width, line.at(j).size());
    for (Line& line : lines) line[j].resize(width, ' ');
    rule.emplace_back(width, '-');
  }
  lines.insert(lines.begin() + 1, rule);
  std::string out;
  for (const Line& line : lines) out += fmt::format("| {} |\n", fmt::join(line, " | "));
  return out;
}

std::string Table::plain() const {
  const auto lines = spell(*this, std::mem_fn(&Column::title), std::mem_fn(&Cell::text));
  std::vector<std::size_t> widths(columns.size());
  for (const Line& line : lines) {
    for (std::size_t j = 0; j < line.size(); ++j) widths[j] = std::max(widths[j], line[j].size());
  }
  std::string out;
  for (const Line& line : lines) {
    for (std::size_t j = 0; j < line.size(); ++j) out += fmt::format("{:{}}  ", line[j], widths[j]);
    out.erase(out.find_last_not_of(' ') + 1);
    out += '\n';
  }
  return out;
}

std::string Table::csv() const {
  const auto lines = spell(
      *this, [](const Column& column) { return csv_text(column.key); },
      [](const Cell& cell) {
        return cell.number ? fmt::format("{}", *cell.number) : csv_text(cell.text);
      });
  std::string out;
  for (const Line& line : lines) out += fmt::format("{}\n", fmt::join(line, ","));
  return out;
}

std::string Table::latex() const {
  const auto lines = spell(
      *this, [](const Column& c) { return c.latex.empty() ? latex_text(c.title) : c.latex; },
      [](const Cell& cell) { return latex_text(cell.text); });
  std::string out =
      fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n", std::string(columns.size(), 'l'));
  for (std::size_t i = 0; i < lines.size(); ++i) {
    out += fmt::format("{} \\\\\n{}", fmt::join(lines[i], " & "), i == 0 ? "\\hline\n" : "");
  }
  return out + "\\hline\n\\end{tabular}\n";
}

Table Table::titled() const {
  Table out{{}, std::vector<std::vector<Cell>>(rows.size())};
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (columns[j].title.empty()) continue;
    out.columns.push_back(columns[j]);
    for (std::size_t i = 0; i < rows.size(); ++i) out.rows[i].push_back(rows[i].at(j));
  }
  return out;
}

void write_table(RecordWriter& out, const std::string& stem, const Table& table,
                 const Typesetter& typeset) {
  out.text(stem + ".md", table.titled().markdown());
  out.text(stem + ".csv", table.csv());
  out.text(stem + ".tex", typeset(table.titled()));
}

}  // namespace tapdyn

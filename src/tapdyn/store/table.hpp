// Tables, and their output as Markdown, plain text, CSV and LaTeX.

#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace tapdyn {

/// One cell of a table, which holds a text or a number. A number is written in full to a CSV file,
/// and is rounded in the other formats.
struct Cell {
  Cell(std::string value) : text(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  Cell(const char* value) : text(value) {}             // NOLINT(google-explicit-constructor)

  /// Makes a cell for a number. `format` is a format string of the fmt library, such as "{:.4f}".
  /// If `value` is empty, the cell shows "n/a".
  Cell(std::optional<double> value, const char* format);

  static Cell if_finite(double value, const char* format) {
    return {std::isfinite(value) ? std::optional(value) : std::nullopt, format};
  }

  std::string text;
  std::optional<double> number;
};

struct Column {
  std::string key;    ///< The column's heading in CSV output.
  std::string title;  ///< The column's heading in Markdown, plain text and LaTeX.
  /// An optional heading for LaTeX output, which is written as it is and so may contain markup. If
  /// it is empty, `title` is used, with LaTeX's special characters escaped.
  std::string latex = {};
};

/// A table: rows of cells under named columns. In Markdown, CSV and LaTeX output, each cell's text
/// is escaped, so that it is never read as markup or as a spreadsheet formula.
struct Table {
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows = {};

  /// The table as Markdown, padded so that it also reads well on a terminal.
  [[nodiscard]] std::string markdown() const;
  /// Returns the table as plain text for a terminal, with aligned columns and no borders.
  [[nodiscard]] std::string plain() const;
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string latex() const;

  /// Returns a copy of the table without the columns whose `title` is empty. Such columns are meant
  /// to appear only in CSV output.
  [[nodiscard]] Table titled() const;
};

/// The text, with LaTeX's special characters escaped.
std::string latex_text(std::string_view text);

class RecordWriter;

/// A Typesetter turns a table into LaTeX.
using Typesetter = std::function<std::string(const Table&)>;
/// Writes the table as STEM.md, STEM.csv and STEM.tex, as outputs of the record that `out` writes.
void write_table(RecordWriter& out, const std::string& stem, const Table& table,
                 const Typesetter& typeset = &Table::latex);

}  // namespace tapdyn

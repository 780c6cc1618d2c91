// Tables, and their output as Markdown, plain text, CSV and LaTeX.

#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace tapdyn {

/// Text, or a number that is shown rounded and stored in full.
struct Cell {
  Cell(std::string value) : text(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  Cell(const char* value) : text(value) {}             // NOLINT(google-explicit-constructor)

  /// `format` is as for fmt, such as "{:.4f}". A missing number is shown as "n/a".
  Cell(std::optional<double> value, const char* format);

  static Cell if_finite(double value, const char* format) {
    return {std::isfinite(value) ? std::optional(value) : std::nullopt, format};
  }

  std::string text;
  std::optional<double> number;
};

struct Column {
  std::string key;    ///< The heading in the CSV.
  std::string title;  ///< The heading in the other formats.
  /// The heading in LaTeX, not escaped. If empty, the escaped title is used.
  std::string latex = {};
};

/// Rows of cells under named columns. Markdown, CSV and LaTeX escape a cell's text, so that it is
/// never read as markup or as a formula.
struct Table {
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows = {};

  /// The table as Markdown, padded so that it also reads well on a terminal.
  [[nodiscard]] std::string markdown() const;
  [[nodiscard]] std::string plain() const;  ///< Aligned columns without rules, for a terminal.
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string latex() const;

  /// A copy without the columns that have no title, which are for the CSV alone.
  [[nodiscard]] Table titled() const;
};

/// The text, with LaTeX's special characters escaped.
std::string latex_text(std::string_view text);

class RecordWriter;

/// A Typesetter turns a table into LaTeX.
using Typesetter = std::function<std::string(const Table&)>;
/// Writes STEM.md, STEM.csv and STEM.tex beside the record.
void write_table(RecordWriter& out, const std::string& stem, const Table& table,
                 const Typesetter& typeset = &Table::latex);

}  // namespace tapdyn

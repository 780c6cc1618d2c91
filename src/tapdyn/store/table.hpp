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
  std::string key;         ///< For CSV.
  std::string title;       ///< For people.
  std::string latex = {};  ///< Taken as it is; if empty, the title is escaped.
};

/// Text in a cell stays text in every format.
struct Table {
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows = {};

  /// Padded, so that it also reads well on a terminal.
  [[nodiscard]] std::string markdown() const;
  [[nodiscard]] std::string plain() const;  ///< Narrower, for a terminal alone.
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string latex() const;

  /// The same table without the columns that have no title, which are for the CSV alone.
  [[nodiscard]] Table titled() const;
};

/// The text, with LaTeX's special characters escaped.
std::string latex_text(std::string_view text);

class RecordWriter;

/// Writes STEM.md, STEM.csv and STEM.tex beside the record. `typeset` gives the text of the last.
using Typesetter = std::function<std::string(const Table&)>;
void write_table(RecordWriter& out, const std::string& stem, const Table& table,
                 const Typesetter& typeset = &Table::latex);

}  // namespace tapdyn

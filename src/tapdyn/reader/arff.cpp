// Reads the header of a file in ARFF, the table format of the Weka toolkit. Such a file has an
// @relation line, an @attribute line for each column, and an @data line followed by rows of CSV.

#include <utility>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/layout.hpp"

namespace tapdyn::reader {
namespace {

/// Returns the categories that an ARFF declaration lists in braces. For example,
/// "@attribute colour {red, blue}" gives red and blue. The declaration begins at lines[0], and may
/// span several lines.
Categories declared_values(Lines lines) {
  Categories values;
  bool open = false;
  for (const Line& line : lines) {
    std::string_view text = line.text;
    if (&line != lines.data() && trim(text).starts_with('@')) break;
    if (!open && text.find('{') == std::string_view::npos) continue;
    if (!std::exchange(open, true)) text.remove_prefix(text.find('{') + 1);
    for (const Field& value : split(text.substr(0, text.find('}')), ',')) {
      if (!value.text.empty()) values.push_back(unescaped(value));
    }
    if (text.find('}') != std::string_view::npos) break;
  }
  return values;
}

}  // namespace

std::optional<Layout> arff_layout(const Source& source, Lines lines) {
  Layout layout;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = lines[i].text;
    std::size_t start = 0;
    const std::string keyword = lower_case(next_field(line, start, ' ').text);
    if (i == 0 && keyword != "@relation" && keyword != "@attribute") break;
    if (keyword == "@attribute" && start < line.size()) {
      const Field name = next_field(line, start, ' ');
      layout.names.push_back(name.quoted ? unescaped(name)
                                         : std::string(name.text.substr(0, name.text.find('{'))));
      // An ARFF attribute is categorical if its type is a list in braces, such as {red, blue}. The
      // list may follow the attribute's name without a space, or may begin on the next line.
      std::string_view type = trim(line.substr(std::min(start, line.size())));
      if (type.empty() && i + 1 < lines.size()) type = trim(lines[i + 1].text);
      layout.nominal.push_back(type.starts_with('{') ||
                               (!name.quoted && name.text != layout.names.back()));
      layout.declared.push_back(declared_values(lines.subspan(i)));
    } else if (keyword == "@data") {
      layout.rows = lines.subspan(i + 1);
      layout.width = layout.names.size();
      if (layout.rows.empty() || layout.width == 0) source.refuse("its ARFF table is empty");
      if (trim(layout.rows[0].text).starts_with('{')) {
        source.refuse("line {}: sparse ARFF is not read; save it in full, or in LIBSVM's format",
                      layout.rows[0].number);
      }
      if (layout.rows[0].text.find(',') == std::string_view::npos) layout.delimiter = ' ';
      source.note("read as ARFF, with {} attributes", layout.width);
      return layout;
    }
  }
  if (!layout.names.empty()) source.refuse("it begins as ARFF does, but has no @data line");
  return std::nullopt;
}

}  // namespace tapdyn::reader

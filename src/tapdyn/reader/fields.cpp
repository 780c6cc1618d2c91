#include "tapdyn/reader/fields.hpp"

#include <algorithm>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/options.hpp"

namespace tapdyn::reader {
namespace {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }

/// Whether an escaped quotation mark begins at text[i]. CSV escapes a quotation mark by doubling
/// it, and Weka's ARFF format escapes a single quote as \'.
bool is_escape(std::string_view text, std::size_t i, char quote) {
  return i + 1 < text.size() && text[i + 1] == quote &&
         (text[i] == quote || (text[i] == '\\' && quote == '\''));
}

/// Returns the position of the quotation mark that closes the one at line[open], or npos if none
/// does.
std::size_t closing_quote(std::string_view line, std::size_t open) {
  for (std::size_t i = open + 1; i < line.size(); ++i) {
    if (is_escape(line, i, line[open])) {
      ++i;
    } else if (line[i] == line[open]) {
      return i;
    }
  }
  return std::string_view::npos;
}

std::size_t next_delimiter(std::string_view line, std::size_t from, char delimiter) {
  if (delimiter != ' ') return std::min(line.find(delimiter, from), line.size());
  while (from < line.size() && !is_blank(line[from])) ++from;
  return from;
}

}  // namespace

Field next_field(std::string_view line, std::size_t& start, char delimiter) {
  const auto is_padding = [&](char c) { return is_blank(c) && (delimiter != '\t' || c == ' '); };
  while (start < line.size() && is_padding(line[start])) ++start;
  const char quote = start < line.size() ? line[start] : ' ';
  const std::size_t close =
      quote == '"' || quote == '\'' ? closing_quote(line, start) : std::string_view::npos;
  bool closed = close != std::string_view::npos;
  std::size_t end = next_delimiter(line, closed ? close + 1 : start, delimiter);
  if (closed && quote == '\'' && !trim(line.substr(close + 1, end - close - 1)).empty()) {
    // More text follows the closing single quote, as in 'tis Bob's. Treat the two marks as
    // apostrophes, and the field as unquoted.
    closed = false;
    end = next_delimiter(line, start, delimiter);
  }
  const std::string_view text = trim(line.substr(start, end - start));
  // A field counts as quoted only if it ends with its closing quotation mark. In any other field,
  // quotation marks are kept as part of the text.
  const bool quoted = closed && text.size() == close + 1 - start;
  start = end + 1;
  return {quoted ? trim(text.substr(1, text.size() - 2)) : text, quoted, quote};
}

std::size_t split(std::string_view line, char delimiter, Fields& fields) {
  fields.clear();
  if (delimiter == ' ') line = trim(line);
  for (std::size_t start = 0; start <= line.size() && fields.size() <= kMaxInputColumns;) {
    fields.push_back(next_field(line, start, delimiter));
  }
  const std::size_t count = fields.size();
  while (count <= kMaxInputColumns && !fields.empty() && fields.back().text.empty()) {
    fields.pop_back();
  }
  return count;
}

Fields split(std::string_view line, char delimiter) {
  Fields fields;
  split(line, delimiter, fields);
  return fields;
}

std::string unescaped(const Field& field) {
  std::string text;
  for (std::size_t i = 0; i < field.text.size(); ++i) {
    if (field.quoted && is_escape(field.text, i, field.quote)) ++i;
    text += field.text[i];
  }
  return text;
}

}  // namespace tapdyn::reader

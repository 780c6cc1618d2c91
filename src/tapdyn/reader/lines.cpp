#include "tapdyn/reader/lines.hpp"

#include <algorithm>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/encoding.hpp"
#include "tapdyn/reader/options.hpp"

namespace tapdyn::reader {
namespace {

/// Calls visit(line) for every line, whether it ends in LF, CRLF or CR.
template <typename Visit>
void for_each_line(std::string_view text, const Visit& visit) {
  // Remember the positions of the next LF and the next CR, and search again only after passing one.
  // In a file without any CR, a new search on every line would scan to the end of the file each
  // time, and take quadratic time.
  std::size_t lf = text.find('\n');
  std::size_t cr = text.find('\r');
  for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
    if (lf < start) lf = text.find('\n', start);
    if (cr < start) cr = text.find('\r', start);
    const std::size_t end = std::min({lf, cr, text.size()});
    visit(Line{text.substr(start, end - start), number});
    start = end + (end == cr && lf == cr + 1 ? 2 : 1);
  }
}

bool is_comment(std::string_view line) {
  if (line.starts_with('#')) {
    // A line that begins with a spreadsheet error such as #N/A is a row of data, not a comment.
    return classify(line.substr(0, line.find_first_of(",;\t |"))) != CellKind::kMissing;
  }
  return line.starts_with('%') || line.starts_with("//") || line.starts_with("```");
}

/// Returns the line without a trailing comment, such as the end of "1.5 2.5 # note". The line's
/// first # starts a comment only if it follows a digit and a space, and is outside double quotes. A
/// # that follows a word is kept, because it may be part of a name such as "sample #3".
std::string_view without_trailing_comment(std::string_view line) {
  const std::size_t mark = line.find('#');
  if (mark == std::string_view::npos || mark == 0 || line[mark - 1] != ' ') return line;
  const std::string_view before = trim(line.substr(0, mark));
  const bool comment =
      !before.empty() && is_digit(before.back()) && std::ranges::count(before, '"') % 2 == 0;
  return comment ? line.substr(0, mark) : line;
}

/// Returns a line of an ARFF file without its comment, which begins at the first % outside quotes.
std::string_view without_arff_comment(std::string_view line) {
  char quote = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (quote != 0) {
      if (line[i] == quote) quote = 0;
      if (line[i] == '\\') ++i;
    } else if (line[i] == '%') {
      return line.substr(0, i);
    } else if ((line[i] == '"' || line[i] == '\'') &&
               (i == 0 || std::string_view(" \t,{").find(line[i - 1]) != std::string_view::npos)) {
      quote = line[i];
    }
  }
  return line;
}

}  // namespace

TextLines::TextLines(const Source& source) {
  std::string_view text = decode(source, decoded_);
  // Old DOS programs end a text file with the byte 0x1A, which is not part of the data.
  if (text.ends_with('\x1A')) text.remove_suffix(1);

  std::size_t count = 0;
  for_each_line(text, [&](const Line& line) {
    if (!line.text.empty() && ++count > kMaxInputRows) {
      source.refuse("it has more lines than the limit of {}", kMaxInputRows);
    }
  });
  source.require_room(count, 1, sizeof(Line));
  lines.reserve(count);

  std::size_t comments = 0;
  std::size_t empty_rows = 0;
  bool arff = false;
  for_each_line(text, [&](Line line) {
    const std::string_view content = trim(line.text);
    if (content.empty()) return;
    if (lines.empty()) {
      const std::string word = lower_case(content.substr(0, content.find_first_of(" \t")));
      arff = word == "@relation" || word == "@attribute";
    }
    if (arff) line.text = without_arff_comment(line.text);
    if (content.find_first_not_of(",;\t ") == std::string_view::npos) {
      ++empty_rows;
    } else if (is_comment(content) && !(arff && content[0] == '#' && !content.starts_with("# "))) {
      ++comments;
      if (lines.empty()) leading_comment = {content.substr(content[0] == '/' ? 2 : 1), line.number};
    } else if (lines.empty() && line.text.size() == 5 && line.text.starts_with("sep=")) {
      declared_delimiter = line.text[4];
    } else {
      lines.push_back({without_trailing_comment(line.text), line.number});
    }
  });
  if (lines.empty()) source.refuse("it holds no data, only comments or empty lines");
  if (comments > 0) source.note("comment lines skipped: {}", comments);
  if (empty_rows > 0) source.note("rows of empty cells skipped: {}", empty_rows);
}

std::vector<Line> sample(Lines lines) {
  constexpr std::size_t kMostLines = 48;
  constexpr std::size_t kFewestLines = 5;
  constexpr std::size_t kBytes = 1 << 18;
  if (lines.empty()) return {};
  const std::size_t affordable = kBytes / (lines[lines.size() / 2].text.size() + 1);
  const std::size_t n = std::min(lines.size(), std::clamp(affordable, kFewestLines, kMostLines));
  std::vector<Line> chosen;
  for (std::size_t i = 1; i <= n; ++i) chosen.push_back(lines[i * lines.size() / n - 1]);
  return chosen;
}

}  // namespace tapdyn::reader

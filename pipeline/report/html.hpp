#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

// Builds the pieces of the report's HTML page. Plain text is escaped, so it cannot become markup.

namespace tapdyn::html {

/// The cells of a table as text, row by row. The first row holds the column titles.
using Rows = std::vector<std::vector<std::string>>;

std::string text(std::string_view plain);

/// Escapes `plain` for HTML, as text() does, and also typesets expressions such as mu_rho, N^-1/2
/// and 1e-09 as mathematics. It is meant for prose that tapdyn itself wrote.
std::string typeset(std::string_view plain);

/// Returns `rows` as an HTML table, in which the cells that hold a verdict are coloured. The
/// function `cell` converts each cell's text to HTML, and is either text() or typeset().
std::string table(const Rows& rows, std::string (*cell)(std::string_view) = text);

/// Returns the contents of a PNG file as a data URL, for the src attribute of an image. Embedding
/// the images in this way keeps the report in a single file.
std::string embedded(const std::filesystem::path& png);

using Slots = std::map<std::string, std::string>;

/// Returns the text of the template file `page`, with each {{NAME}} replaced by slots[NAME]. The
/// lines between "@if NAME" and "@end" are kept only if slots[NAME] exists and is not empty. The
/// lines between "@unless NAME" and "@end" are kept only in the opposite case.
std::string fill(const std::filesystem::path& page, const Slots& slots);

}  // namespace tapdyn::html

#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

// Builds the pieces of the report's HTML page. Plain text is escaped, so it cannot become markup.

namespace tapdyn::html {

/// The titles of a table, and then its rows.
using Rows = std::vector<std::vector<std::string>>;

std::string text(std::string_view plain);

/// Like text(), for our own prose: also typesets mu_rho, N^-1/2, 1e-09 and the like as mathematics.
std::string typeset(std::string_view plain);

/// An HTML table, in which cells that hold a verdict are coloured. `cell` is text() or typeset().
std::string table(const Rows& rows, std::string (*cell)(std::string_view) = text);

/// The contents of a PNG file as a data URL, for an image's src, so that the page is a single file.
std::string embedded(const std::filesystem::path& png);

using Slots = std::map<std::string, std::string>;

/// The template file `page`, with each {{NAME}} replaced by the HTML in the slot NAME. The lines
/// from "@if NAME" to "@end" are kept only if that slot is filled, and those from "@unless NAME"
/// only if it is not.
std::string fill(const std::filesystem::path& page, const Slots& slots);

}  // namespace tapdyn::html

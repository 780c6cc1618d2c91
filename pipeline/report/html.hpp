#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

// Pieces of a page. Each function takes plain text and returns HTML, in which the text stays text.

namespace tapdyn::html {

/// The titles of a table, and then its rows.
using Rows = std::vector<std::vector<std::string>>;

std::string text(std::string_view plain);

/// The same for our own prose, with names such as mu_rho, N^-1/2 and 1e-09 set as mathematics.
std::string typeset(std::string_view plain);

/// A cell that holds a verdict is coloured. `cell` is text() or typeset().
std::string table(const Rows& rows, std::string (*cell)(std::string_view) = text);

/// The PNG file itself, as the value of an image's src.
std::string embedded(const std::filesystem::path& png);

using Slots = std::map<std::string, std::string>;

/// The template with each {{NAME}} replaced by that slot's HTML. The lines from "@if NAME" to
/// "@end" are kept only if there is such HTML, and those from "@unless NAME" only if there is none.
std::string fill(const std::filesystem::path& page, const Slots& slots);

}  // namespace tapdyn::html

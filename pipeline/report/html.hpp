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

/// A cell that holds a verdict is coloured.
std::string table(const Rows& rows);

/// The PNG file itself, as the value of an image's src.
std::string embedded(const std::filesystem::path& png);

/// The template with each {{NAME}} replaced by that slot's HTML. A line that starts with
/// "@if NAME " is kept only if the slot has any, and one with "@unless NAME " only if it has none.
std::string fill(const std::filesystem::path& page,
                 const std::map<std::string, std::string>& slots);

}  // namespace tapdyn::html

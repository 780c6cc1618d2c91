#pragma once

#include <string>
#include <string_view>

#include "tapdyn/reader/source.hpp"

// Detects a text file's character encoding, and converts it to UTF-8.

namespace tapdyn::reader {

/// The file's text in UTF-8, without a byte-order mark. The result points into the file if that is
/// UTF-8 already, and otherwise into `storage`. Refuses a file that is not text.
std::string_view decode(const Source& source, std::string& storage);

}  // namespace tapdyn::reader

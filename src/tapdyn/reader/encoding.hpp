#pragma once

#include <string>
#include <string_view>

#include "tapdyn/reader/source.hpp"

// Detects a text file's character encoding, and converts it to UTF-8.

namespace tapdyn::reader {

/// Returns the file's text in UTF-8, without a byte-order mark. If the file is already UTF-8, the
/// result is a view of the file's own bytes. Otherwise the converted text is put in `storage`, and
/// the result is a view of `storage`. Throws InputError if the file is not text.
std::string_view decode(const Source& source, std::string& storage);

}  // namespace tapdyn::reader

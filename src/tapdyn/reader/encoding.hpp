#pragma once

#include <string>
#include <string_view>

#include "tapdyn/reader/source.hpp"

namespace tapdyn::reader {

/// The file's text in UTF-8, without a byte-order mark: a view of the file where it is UTF-8
/// already, and otherwise of `storage`. Refuses what is not text.
std::string_view decode(const Source& source, std::string& storage);

}  // namespace tapdyn::reader

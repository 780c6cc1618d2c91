#include "tapdyn/reader/source.hpp"

#include "tapdyn/reader/options.hpp"
#include "tapdyn/support/memory.hpp"

namespace tapdyn::reader {

Source::Source(const std::filesystem::path& path, std::vector<std::string>& notes)
    : name_(path.string()), file_(path), notes_(notes) {
  if (bytes().empty()) refuse("the file is empty");
  if (bytes().size() > kMaxInputBytes) {
    refuse("the file has {} bytes, but the limit is {}", bytes().size(), kMaxInputBytes);
  }
}

void Source::require_room(std::size_t rows, std::size_t columns, double bytes_per_entry) const {
  if (rows > kMaxInputRows) refuse("it has {} rows, but the limit is {}", rows, kMaxInputRows);
  if (columns > kMaxInputColumns) {
    refuse("it has {} columns, but the limit is {}", columns, kMaxInputColumns);
  }
  require_bytes(bytes_per_entry * static_cast<double>(rows * columns));
}

void Source::require_bytes(double bytes) const {
  // The available memory is checked only for requests of more than this many bytes. For a smaller
  // request, the check would take longer than reading the file.
  constexpr double kNotWorthAsking = 1e6;
  if (bytes > kNotWorthAsking) require_memory(bytes, "reading " + name_);
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 48;
  std::string shown = "'";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool continues_character = (byte & 0xC0) == 0x80;
    if (shown.size() > kLongest + (continues_character ? 3 : 0)) return shown + "...'";
    if (byte == '\t') {
      shown += "\\t";
    } else {
      shown += byte < 0x20 || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
    }
  }
  return shown + "'";
}

}  // namespace tapdyn::reader

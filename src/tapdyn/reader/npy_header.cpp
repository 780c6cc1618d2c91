#include "tapdyn/reader/npy_header.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/fields.hpp"

namespace tapdyn::reader {
namespace {

/// Returns the part of a .npy header that follows `key` and its colon. The header is the text of a
/// Python dictionary, such as {'descr': '<f8', 'shape': (3, 2)}.
std::string_view npy_entry(const Source& source, std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) source.refuse("its .npy header has no '{}'", key);
  return trim(header.substr(colon + 1));
}

void parse_npy_type(const Source& source, std::string_view entry, NpyArray& array) {
  if (entry.starts_with('[')) {
    source.refuse("it holds a structured array; save a plain array of numbers");
  }
  const std::string_view type =
      entry.empty() ? entry : entry.substr(1, entry.find(entry[0], 1) - 1);
  const std::string_view code = type.substr(std::min(type.find_first_not_of("<>|="), type.size()));
  constexpr auto kCodes = std::to_array<std::string_view>(
      {"f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1"});
  if (code.starts_with('O')) {
    source.refuse("it holds Python objects; convert the array with astype(float) before saving");
  }
  if (std::ranges::count(kCodes, code) == 0) {
    source.refuse("its type is {}, but only float32, float64, integers and bool are read",
                  excerpt(type));
  }
  array.kind = code[0];
  array.item_size = code[1] - '0';
  array.foreign_byte_order = type[0] == (std::endian::native == std::endian::little ? '>' : '<');
}

void parse_npy_shape(const Source& source, std::string_view entry, NpyArray& array) {
  const std::size_t close = entry.find(')');
  if (!entry.starts_with('(') || close == std::string_view::npos) {
    source.refuse("the shape in its .npy header is damaged: {}", excerpt(entry));
  }
  const std::string shown = excerpt(entry.substr(0, close + 1));
  std::vector<std::size_t> shape;
  for (Field field : split(entry.substr(1, close - 1), ',')) {
    // Python 2 writes a long integer with the suffix L, as in the shape (3L, 2L).
    if (field.text.ends_with('L')) field.text.remove_suffix(1);
    const char* end = field.text.data() + field.text.size();
    const auto [stop, error] = std::from_chars(field.text.data(), end, shape.emplace_back());
    if (error != std::errc() || stop != end) source.refuse("its shape {} is not valid", shown);
  }
  if (shape.empty() || shape.size() > 2) {
    source.refuse("its shape {} has {} dimensions, but must have 1 or 2", shown, shape.size());
  }
  if (std::ranges::count(shape, 0U) > 0) source.refuse("its shape is {}, so it is empty", shown);
  array.rows = shape[0];
  array.columns = shape.size() == 2 ? shape[1] : 1;
}

}  // namespace

NpyArray parse_npy_header(const Source& source) {
  std::string_view rest = source.bytes().substr(kNpyMagic.size());
  const auto take = [&](std::size_t count) {
    if (rest.size() < count) source.refuse("it is truncated: it ends within its .npy header");
    const std::string_view taken = rest.substr(0, count);
    rest.remove_prefix(count);
    return taken;
  };
  const int version = static_cast<unsigned char>(take(2)[0]);
  if (version < 1 || version > 3) {
    source.refuse("its .npy format is version {}, but only 1 to 3 are read", version);
  }
  std::size_t length = 0;
  for (int byte = 0; byte < (version == 1 ? 2 : 4); ++byte) {
    length |= std::size_t{static_cast<unsigned char>(take(1)[0])} << (8 * byte);
  }
  const std::string_view header = take(length);

  NpyArray array;
  parse_npy_type(source, npy_entry(source, header, "descr"), array);
  parse_npy_shape(source, npy_entry(source, header, "shape"), array);
  const std::string_view order = npy_entry(source, header, "fortran_order");
  array.column_major = order.starts_with("True");
  if (!array.column_major && !order.starts_with("False")) {
    source.refuse("fortran_order in its .npy header is neither True nor False");
  }
  // Check that the file holds all the data that its header promises. The check divides the file's
  // size, because the product rows * columns * item_size could overflow.
  if (rest.size() / array.item_size / array.columns < array.rows) {
    source.refuse(
        "it is truncated: its header promises {} x {} values of {} bytes, but {} bytes follow",
        array.rows, array.columns, array.item_size, rest.size());
  }
  array.data = take(array.rows * array.columns * array.item_size);
  if (!rest.empty()) {
    source.refuse("{} bytes follow its {} x {} array; save one array to a file", rest.size(),
                  array.rows, array.columns);
  }
  return array;
}

}  // namespace tapdyn::reader

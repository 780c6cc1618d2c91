#include "tapdyn/reader/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <cstring>

namespace tapdyn::reader {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view prefix;
  const char* meaning;
};

constexpr auto kForeignFormats = std::to_array<Signature>({
    {"PK\x03\x04", "a zip archive (.xlsx, .ods, .npz or .zip); save one table as CSV or .npy"},
    {"\xD0\xCF\x11\xE0", "an Excel workbook (.xls); save the sheet as CSV"},
    {"\x1F\x8B", "compressed with gzip; unpack it first"},
    {"BZh91AY", "compressed with bzip2; unpack it first"},
    {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
    {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"},
    {"\x89HDF", "an HDF5 file; save the matrix as CSV or .npy"},
    {"MATLAB 5.0 MAT", "a MATLAB file; save the matrix as CSV with writematrix"},
    {"PAR1\x15", "a Parquet file; save the table as CSV or .npy"},
    {"%PDF-", "a PDF document, not a table"},
    {"%%MatrixMarket", "a Matrix Market file; save the dense matrix as CSV or .npy"},
});

// The byte-order marks that identify an encoding at the start of a file. UTF-32LE must be tested
// before UTF-16LE, because both marks begin with the bytes FF FE.
constexpr auto kByteOrderMarks = std::to_array<Signature>({{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                           {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                           {"\xFF\xFE", "UTF-16LE"},
                                                           {"\xFE\xFF", "UTF-16BE"}});

constexpr std::size_t kSniffedBytes = 4096;

/// Returns the name of the encoding if `bytes` is UTF-16 or UTF-32 text, and null otherwise.
/// Removes that encoding's byte-order mark from the front of `bytes`, if there is one.
const char* wide_encoding(std::string_view& bytes) {
  for (const auto& [mark, encoding] : kByteOrderMarks) {
    if (!bytes.starts_with(mark)) continue;
    bytes.remove_prefix(mark.size());
    return encoding;
  }
  // There is no byte-order mark, so detect UTF-16 by counting zero bytes. A table is mostly ASCII
  // characters, and UTF-16 stores each of those as two bytes, one of which is zero.
  const std::size_t sniffed = std::min(bytes.size(), kSniffedBytes);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sniffed; ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  if (zeros[1] > sniffed / 4 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > sniffed / 4 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return nullptr;
}

/// Whether `bytes` has the structure of UTF-8, in which the first byte of each character says how
/// many continuation bytes follow. Accented text in an encoding such as Latin-1 rarely passes.
bool is_utf8(std::string_view bytes) {
  for (std::size_t i = 0; i < bytes.size();) {
    if (std::uint64_t eight = 0; i + 8 <= bytes.size()) {
      std::memcpy(&eight, &bytes[i], 8);
      if ((eight & 0x8080808080808080) == 0) {
        i += 8;
        continue;
      }
    }
    const int length = std::countl_one(static_cast<unsigned char>(bytes[i++]));
    if (length == 1 || length > 4) return false;
    for (int k = 1; k < length; ++k) {
      if (i == bytes.size() || (bytes[i++] & 0xC0) != 0x80) return false;
    }
  }
  return true;
}

/// Converts `bytes` from `encoding` to UTF-8, and appends the result to `text`. Stops and returns
/// false at the first invalid byte sequence.
bool convert_to_utf8(std::string_view bytes, const char* encoding, std::string& text) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw RunError("this system's iconv cannot convert from {}", encoding);
  }
  std::array<char, 1 << 14> buffer{};
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to its input.
  bool valid = true;
  for (std::size_t left = bytes.size(); valid && left > 0;) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    valid = iconv(converter, &in, &left, &out, &room) != SIZE_MAX || errno == E2BIG;
    text.append(buffer.data(), out);
  }
  iconv_close(converter);
  return valid;
}

void refuse_binary(const Source& source, std::string_view text) {
  // Treat the file as binary if it contains a control character that text does not use. Text may
  // use the codes 0x09 to 0x0D (tab to carriage return), and all codes from 0x1A (the end-of-file
  // mark of DOS) upwards.
  const auto binary = [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); };
  if (std::ranges::any_of(text.substr(0, kSniffedBytes), binary)) {
    source.refuse("it is a binary file, neither text nor .npy; save the table as CSV or .npy");
  }
}

}  // namespace

std::string_view decode(const Source& source, std::string& storage) {
  std::string_view bytes = source.bytes();
  for (const auto& [prefix, meaning] : kForeignFormats) {
    if (bytes.starts_with(prefix)) source.refuse("it is {}", meaning);
  }
  if (const char* encoding = wide_encoding(bytes)) {
    source.require_bytes(1.5 * static_cast<double>(bytes.size()));
    const bool valid = convert_to_utf8(bytes, encoding, storage);
    refuse_binary(source, storage);
    if (!valid) {
      source.refuse("line {}: the {} text is damaged or cut short",
                    1 + std::ranges::count(storage, '\n'), encoding);
    }
    source.note("read as {}", encoding);
    return storage;
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  refuse_binary(source, bytes);
  if (is_utf8(bytes)) return bytes;

  // The text is not UTF-8, so guess that it is Windows-1252, or failing that Latin-1. A wrong guess
  // can garble names but not numbers, because such encodings agree on digits and delimiters.
  source.require_bytes(3 * static_cast<double>(bytes.size()));
  const bool western = convert_to_utf8(bytes, "WINDOWS-1252", storage);
  if (!western) {
    storage.clear();
    // This conversion cannot fail, because every byte is a valid character in ISO-8859-1.
    convert_to_utf8(bytes, "ISO-8859-1", storage);
  }
  source.note("not UTF-8, so read as {}; another code page would change names, but no number",
              western ? "Windows-1252" : "Latin-1");
  return storage;
}

}  // namespace tapdyn::reader

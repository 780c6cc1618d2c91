#pragma once

#include <string_view>

#include "tapdyn/reader/source.hpp"

// Parses the header of a NumPy .npy file.

namespace tapdyn::reader {

constexpr std::string_view kNpyMagic = "\x93NUMPY";

/// A .npy array of one or two dimensions. The file has been checked to hold all of its data.
struct NpyArray {
  char kind = 'f';  ///< NumPy's letter: f, i, u or b.
  std::size_t item_size = 0;
  bool foreign_byte_order = false;
  bool column_major = false;
  std::size_t rows = 0;
  std::size_t columns = 0;  ///< 1 for an array of one dimension.
  std::string_view data;
};

/// Reads versions 1 to 3 of the format.
NpyArray parse_npy_header(const Source& source);

}  // namespace tapdyn::reader

#pragma once

#include <string_view>

#include "tapdyn/reader/source.hpp"

// Parses the header of a NumPy .npy file.

namespace tapdyn::reader {

constexpr std::string_view kNpyMagic = "\x93NUMPY";

/// Describes the array in a .npy file, which has one or two dimensions. parse_npy_header() has
/// checked that the file holds all rows * columns values.
struct NpyArray {
  /// NumPy's code for the type of the elements: f (float), i (signed integer), u (unsigned integer)
  /// or b (bool).
  char kind = 'f';

  std::size_t item_size = 0;
  bool foreign_byte_order = false;
  bool column_major = false;
  std::size_t rows = 0;
  std::size_t columns = 0;  ///< The number of columns, which is 1 for a one-dimensional array.
  std::string_view data;
};

/// Parses the header of a .npy file. Versions 1 to 3 of the .npy format are supported.
NpyArray parse_npy_header(const Source& source);

}  // namespace tapdyn::reader

// The header of NumPy's .npy format.

#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace tapdyn {

/// Returns the header of a .npy file for an array of the given shape. The header declares row-major
/// float64 values in this machine's byte order. Its length is a multiple of 64 bytes, so the data
/// after it is aligned when the file is mapped into memory.
std::string npy_preamble(const std::vector<std::size_t>& shape);

}  // namespace tapdyn

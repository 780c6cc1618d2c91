// The header of NumPy's .npy format.

#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace tapdyn {

/// The bytes that precede the data in a .npy file of row-major float64 values in this machine's
/// byte order. Their length is a multiple of 64, so mapped data is aligned.
std::string npy_preamble(const std::vector<std::size_t>& shape);

}  // namespace tapdyn

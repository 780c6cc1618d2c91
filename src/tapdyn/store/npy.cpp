// Implements npy.hpp: the header of NumPy's .npy format.

#include "tapdyn/store/npy.hpp"

#include <bit>

#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {

std::string npy_preamble(const std::vector<std::size_t>& shape) {
  const std::string magic("\x93NUMPY\x01\x00", 8);
  std::string header = fmt::format("{{'descr': '{}f8', 'fortran_order': False, 'shape': ({}{}), }}",
                                   std::endian::native == std::endian::little ? '<' : '>',
                                   fmt::join(shape, ", "), shape.size() == 1 ? "," : "");
  header.append(63 - (magic.size() + 2 + header.size()) % 64, ' ').push_back('\n');
  return magic + static_cast<char>(header.size() % 256) + static_cast<char>(header.size() / 256) +
         header;
}

}  // namespace tapdyn

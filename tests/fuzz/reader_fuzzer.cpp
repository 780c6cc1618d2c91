// libFuzzer target: any bytes, read in any role and with any options, are accepted as a valid
// result or refused with InputError. tests/fuzz/run builds and runs it.

#include <cstdint>

#include "reader/invariants.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t kOptionBytes = 3;  // They precede the file.
  if (size < kOptionBytes) return 0;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  tapdyn::reader_test::read_or_refuse(input.substr(kOptionBytes),
                                      data[0] | data[1] << 8 | data[2] << 16);
  return 0;
}

#include "tapdyn/store/checksum.hpp"

#include <boost/test/unit_test.hpp>

namespace tapdyn::test {

BOOST_AUTO_TEST_SUITE(checksums)

BOOST_AUTO_TEST_CASE(a_checksum_sees_every_piece_but_not_how_the_data_was_handed_over) {
  constexpr std::size_t kMebibyte = 1 << 20;
  for (const std::size_t size : {kMebibyte - 1, kMebibyte, 3 * kMebibyte, 3 * kMebibyte + 5}) {
    std::string data(size, 0);
    for (std::size_t i = 0; i < size; i += 97) data[i] = static_cast<char>(i / 97);
    const std::string whole = checksum_of(data);
    for (const std::size_t part : {kMebibyte / 7, kMebibyte, 2 * kMebibyte + 3}) {
      Checksum parts;
      for (std::size_t i = 0; i < size; i += part)
        parts.add(std::string_view(data).substr(i, part));
      BOOST_TEST(parts.hex() == whole);
    }
    for (const std::size_t place : {std::size_t{0}, size / 2, size - 1}) {
      std::string changed = data;
      changed[place] ^= 1;
      BOOST_TEST(checksum_of(changed) != whole);
    }
  }
}

// Stored runs depend on these: XXH3's published hash of no bytes, and the rule for long data.
BOOST_AUTO_TEST_CASE(the_checksum_is_xxh3_of_mebibyte_pieces) {
  BOOST_TEST(checksum_of("") == "2d06800538d394c2");
  const std::string piece(1 << 20, 'a');
  BOOST_TEST(checksum_of(piece + "b") == checksum_of(checksum_of(piece) + checksum_of("b")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test

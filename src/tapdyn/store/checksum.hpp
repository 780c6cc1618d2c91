// Checksums of files and records.

#pragma once

#include <string>
#include <string_view>

namespace tapdyn {

/// Computes a 64-bit checksum, written in hexadecimal. The checksum detects accidental changes, but
/// not deliberate forgery.
///
/// For data of up to 1 MiB, the checksum is the XXH3 hash. Longer data is split into pieces of 1
/// MiB, so that several threads can hash it. The pieces' hashes are then concatenated, and the
/// checksum is the hash of that string.
class Checksum {
 public:
  void add(std::string_view bytes);
  [[nodiscard]] std::string hex() const;

 private:
  std::string hashes_;  ///< The hashes of the complete 1 MiB pieces so far.
  /// The bytes that have been added since the last complete 1 MiB piece, and are not yet hashed.
  std::string rest_;
};

std::string checksum_of(std::string_view bytes);

}  // namespace tapdyn

// Checksums of files and records.

#pragma once

#include <string>
#include <string_view>

namespace tapdyn {

/// A 64-bit checksum in hexadecimal. It guards against accidents, not against forgery.
///
/// Up to 1 MiB it is the XXH3 hash. Longer data is hashed a MiB at a time, so that threads can
/// share the work, and the checksum is the hash of those hashes written out one after another.
class Checksum {
 public:
  void add(std::string_view bytes);
  [[nodiscard]] std::string hex() const;

 private:
  std::string hashes_;  ///< The hashes of the complete 1 MiB pieces so far.
  std::string rest_;    ///< The bytes after the last complete piece.
};

std::string checksum_of(std::string_view bytes);

}  // namespace tapdyn

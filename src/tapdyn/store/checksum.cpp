// Implements checksum.hpp: checksums of files and records.

#include "tapdyn/store/checksum.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#if defined(__x86_64__) && __has_include(<xxh_x86dispatch.h>)
// This header makes xxHash choose the processor's best instruction set at run time.
#include <xxh_x86dispatch.h>
#endif

#include "tapdyn/support/parallel.hpp"

namespace tapdyn {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{1} << 20;
constexpr std::size_t kHashDigits = 16;

std::string xxh3_hex(std::string_view bytes) {
  return fmt::format("{:016x}", XXH3_64bits(bytes.data(), bytes.size()));
}

}  // namespace

void Checksum::add(std::string_view bytes) {
  if (!rest_.empty()) {
    const std::string_view filling = bytes.substr(0, kPieceBytes - rest_.size());
    rest_ += filling;
    if (rest_.size() < kPieceBytes) return;
    hashes_ += xxh3_hex(rest_);
    bytes.remove_prefix(filling.size());
  }
  const std::size_t pieces = bytes.size() / kPieceBytes, start = hashes_.size();
  hashes_.resize(start + pieces * kHashDigits);
  parallel_for(pieces, [&](std::size_t i) {
    xxh3_hex(bytes.substr(i * kPieceBytes, kPieceBytes))
        .copy(&hashes_[start + i * kHashDigits], kHashDigits);
  });
  rest_ = bytes.substr(pieces * kPieceBytes);
}

std::string Checksum::hex() const {
  const std::string all = rest_.empty() && !hashes_.empty() ? hashes_ : hashes_ + xxh3_hex(rest_);
  return all.size() == kHashDigits ? all : xxh3_hex(all);
}

std::string checksum_of(std::string_view bytes) {
  Checksum checksum;
  checksum.add(bytes);
  return checksum.hex();
}

}  // namespace tapdyn

#pragma once

#include <memory>
#include <string>
#include <string_view>

struct XXH3_state_s;

namespace tapdyn {

/// The 64-bit XXH3 hash in hexadecimal. It guards against accidents, not against forgery.
class Checksum {
 public:
  Checksum();
  void add(std::string_view bytes);
  [[nodiscard]] std::string hex() const;

 private:
  std::shared_ptr<XXH3_state_s> state_;
};

std::string checksum_of(std::string_view bytes);

}  // namespace tapdyn

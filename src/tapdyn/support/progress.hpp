#pragma once

#include <atomic>
#include <cstddef>
#include <string>
#include <thread>

namespace tapdyn {

/// While it lives, shows a label, the count done and the elapsed time on standard error, if that
/// is a terminal and the work lasts over a second. Its own thread keeps the clock going through
/// a long LAPACK call.
class Progress {
 public:
  explicit Progress(const std::string& label, std::size_t total = 0);
  void set(std::size_t done) { done_ = done; }

 private:
  std::atomic<std::size_t> done_ = 0;
  std::jthread ticker_;
};

}  // namespace tapdyn

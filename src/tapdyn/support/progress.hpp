#pragma once

#include <atomic>
#include <cstddef>
#include <string>
#include <thread>

namespace tapdyn {

/// A progress line on standard error: a label, the count done and the elapsed time. The line is
/// shown while the object lives, if standard error is a terminal and the work lasts over a second.
/// A separate thread keeps the clock going through a long LAPACK call.
class Progress {
 public:
  explicit Progress(const std::string& label, std::size_t total = 0);
  void set(std::size_t done) { done_ = done; }

 private:
  std::atomic<std::size_t> done_ = 0;
  std::jthread ticker_;
};

}  // namespace tapdyn

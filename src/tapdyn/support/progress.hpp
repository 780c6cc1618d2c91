#pragma once

#include <atomic>
#include <cstddef>
#include <string>
#include <thread>

namespace tapdyn {

/// Shows a progress line on standard error, with a label, the number of items done and the elapsed
/// time. The line is shown for the lifetime of the object, but only if standard error is a terminal
/// and the work lasts over a second. A separate thread updates the line, so the time keeps
/// advancing during a long LAPACK call.
class Progress {
 public:
  explicit Progress(const std::string& label, std::size_t total = 0);
  void set(std::size_t done) { done_ = done; }

 private:
  std::atomic<std::size_t> done_ = 0;
  std::jthread ticker_;
};

}  // namespace tapdyn

#include "tapdyn/support/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <system_error>

namespace tapdyn {

Progress::Progress(const std::string& label, std::size_t total) {
  if (isatty(STDERR_FILENO) == 0) return;
  const auto tick = [this, label, total](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any wake;
    int seconds = 0;
    while (!wake.wait_for(lock, stop, std::chrono::seconds(1),
                          [&] { return stop.stop_requested(); })) {
      const std::string count = total > 0 ? fmt::format(" {}/{}", done_.load(), total) : "";
      std::fputs(fmt::format("\033[K  {}{}, {} s\r", label, count, ++seconds).c_str(), stderr);
    }
    if (seconds > 0) std::fputs("\033[K", stderr);
  };
  try {
    ticker_ = std::jthread(tick);
  } catch (const std::system_error&) {
    return;  // The system refuses another thread, so the work goes on without a progress display.
  }
}

}  // namespace tapdyn

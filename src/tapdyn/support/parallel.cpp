#include "tapdyn/support/parallel.hpp"

#include <algorithm>
#include <exception>
#include <numeric>
#include <tuple>
#include <vector>

namespace tapdyn {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  std::exception_ptr failure;
  std::size_t failed = count;
  // `chunk` is the number of tasks that a thread takes at a time, about count/64. With fewer than
  // 64 tasks it is 1, so that no task has to wait behind a long one.
  const std::size_t chunk = 1 + count / 64;
#pragma omp parallel for schedule(dynamic, chunk) if (count > 1)
  for (std::size_t i = 0; i < count; ++i) {
    try {
      body(i);
    } catch (...) {
#pragma omp critical
      if (i < failed) std::tie(failed, failure) = std::pair(i, std::current_exception());
    }
  }
  if (failure) std::rethrow_exception(failure);
}

void for_blocks(std::size_t n, const std::function<void(std::size_t, std::size_t)>& body,
                std::size_t block) {
  // Consecutive blocks are grouped into one parallel task, so that a task has enough work to be
  // worth the cost of waking a thread.
  const std::size_t task = block * std::max<std::size_t>(1, 16 * kBlock / block);
  parallel_for((n + task - 1) / task, [&](std::size_t i) {
    const std::size_t end = std::min(n, (i + 1) * task);
    for (std::size_t first = i * task; first < end; first += block) {
      body(first, std::min(block, end - first));
    }
  });
}

double sum_blocks(std::size_t n, const std::function<double(std::size_t, std::size_t)>& body,
                  std::size_t block) {
  std::vector<double> parts((n + block - 1) / block);
  for_blocks(
      n, [&](std::size_t first, std::size_t length) { parts[first / block] = body(first, length); },
      block);
  return static_cast<double>(std::accumulate(parts.begin(), parts.end(), 0.0L));
}

}  // namespace tapdyn

#pragma once

#include <cstddef>
#include <functional>

// Parallel loops (OpenMP) whose results do not depend on the number of threads.

namespace tapdyn {

/// The default number of entries in one block of a parallel loop over arrays. A few blocks of this
/// size fit in the processor's first-level cache.
constexpr std::size_t kBlock = 1024;

/// Calls body(i) for i < count on OMP_NUM_THREADS threads. If several calls throw, the exception
/// from the smallest i is rethrown.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// Divides the indices 0 to n - 1 into consecutive blocks, and calls body(first, length) for each
/// block, in parallel.
void for_blocks(std::size_t n, const std::function<void(std::size_t, std::size_t)>& body,
                std::size_t block = kBlock);

/// The sum of body(first, length) over consecutive blocks that cover [0, n). The order of addition
/// is fixed, so the result is bitwise the same for any number of threads.
double sum_blocks(std::size_t n, const std::function<double(std::size_t, std::size_t)>& body,
                  std::size_t block = kBlock);

}  // namespace tapdyn

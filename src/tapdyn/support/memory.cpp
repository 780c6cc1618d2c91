#include "tapdyn/support/memory.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>

#include "tapdyn/support/error.hpp"
#include "tapdyn/support/memory_limits.hpp"

namespace tapdyn {

double available_memory() {
  return std::min({machine_memory(), control_group_memory(), address_space_left()});
}

void require_memory(double bytes, std::string_view cause) {
  const char* check = std::getenv("TAPDYN_CHECK_MEMORY");
  if (check != nullptr && std::string_view(check) == "no") return;
  if (const double available = available_memory(); bytes > available) {
    throw InputError("{} needs {:.2f} GB of memory, but {:.2f} GB is available", cause, bytes / 1e9,
                     available / 1e9);
  }
}

void* allocate(std::size_t bytes) {
  constexpr std::size_t kCacheLine = 64, kSmall = 1 << 14;
  constexpr std::size_t kHugePage = std::size_t{1} << 21;
  const bool large = bytes >= kHugePage / 2;
  const std::size_t reserved = large ? (bytes + kHugePage - 1) / kHugePage * kHugePage : bytes;
  void* block = nullptr;
  // A small array gets only the default alignment. The theory allocates many small arrays, and
  // aligning them to cache lines would take more time than it saves.
  const std::size_t alignment = large            ? kHugePage
                                : bytes > kSmall ? kCacheLine
                                                 : alignof(std::max_align_t);
  if (posix_memalign(&block, alignment, reserved) != 0) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (large) madvise(block, reserved, MADV_HUGEPAGE);
#endif
  return block;
}

}  // namespace tapdyn

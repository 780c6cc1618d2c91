#pragma once

#include <cstddef>
#include <cstdlib>
#include <string_view>

// Allocation of large arrays, and the check that a run fits in memory before it starts.

namespace tapdyn {

/// Returns how many more bytes this process can allocate. This is the smallest of three amounts:
/// the machine's available memory, the memory limit of the process's control group (cgroup), and
/// what remains of its address-space limit.
double available_memory();

/// Throws InputError if `bytes` exceeds available_memory(). `cause` goes into the message, and
/// should name the options that make the run so large. Setting the environment variable
/// TAPDYN_CHECK_MEMORY=no turns the check off, which is useful when planning a run for another
/// machine.
void require_memory(double bytes, std::string_view cause);

/// Allocates memory that must be released with std::free. For a large block, the function asks the
/// kernel for huge pages (2 MB instead of 4 kB). Writing to the block for the first time then
/// causes 512 times fewer page faults.
void* allocate(std::size_t bytes);

template <typename T>
struct LargePageAllocator {
  using value_type = T;
  LargePageAllocator() = default;
  template <typename U>
  explicit LargePageAllocator(const LargePageAllocator<U>& /*other*/) {}
  T* allocate(std::size_t n) { return static_cast<T*>(tapdyn::allocate(n * sizeof(T))); }
  void deallocate(T* p, std::size_t /*n*/) { std::free(p); }
  bool operator==(const LargePageAllocator&) const = default;
};

}  // namespace tapdyn

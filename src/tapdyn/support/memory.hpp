#pragma once

#include <cstddef>
#include <cstdlib>
#include <string_view>

// Allocation of large arrays, and the check that a run fits in memory before it starts.

namespace tapdyn {

/// Bytes that this process can still take: the least of the machine's available memory, its
/// control group's limit and its address-space limit.
double available_memory();

/// Throws InputError if `bytes` exceeds available_memory(). `cause` names the options that ask for
/// so much. TAPDYN_CHECK_MEMORY=no in the environment turns the check off, for planning a run on
/// another machine.
void require_memory(double bytes, std::string_view cause);

/// Allocates memory that must be released with std::free. A large block asks for huge pages
/// (2 MB instead of 4 kB), so writing it for the first time causes 512 times fewer page faults.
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

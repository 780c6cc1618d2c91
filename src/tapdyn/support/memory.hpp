#pragma once

#include <cstddef>
#include <cstdlib>
#include <string_view>

namespace tapdyn {

/// Bytes that this process can still take: the least of the machine's available memory, its
/// control group's limit and its address-space limit.
double available_memory();

/// Throws InputError if `bytes` exceeds available_memory(). `cause` names the options behind it.
/// TAPDYN_CHECK_MEMORY=no in the environment turns it off, for planning a run on another machine.
void require_memory(double bytes, std::string_view cause);

/// Memory to release with std::free. Large blocks ask for huge pages, which cuts the page faults
/// of a first pass 512-fold.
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

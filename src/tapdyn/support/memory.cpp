#include "tapdyn/support/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <new>
#include <string>

#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

constexpr double kUnlimited = std::numeric_limits<double>::infinity();

double machine_memory() {
  std::ifstream meminfo("/proc/meminfo");
  double kibibytes = 0;
  for (std::string word; meminfo >> word;) {
    if (word == "MemAvailable:" && meminfo >> kibibytes) return kibibytes * 1024;
  }
  return kUnlimited;
}

/// The tightest limit in `file` of the control group `group` and its ancestors.
double group_limit(const std::string& root, std::filesystem::path group, const char* file) {
  double least = kUnlimited;
  for (;; group = group.parent_path()) {
    std::ifstream in(root + group.string() + "/" + file);
    if (double bytes = 0; in >> bytes) least = std::min(least, bytes);
    if (!group.has_relative_path()) return least;
  }
}

double control_group_memory() {
  double least = kUnlimited;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(line.rfind(':') + 1);
    if (line.starts_with("0::")) {
      least = std::min(least, group_limit("/sys/fs/cgroup", group, "memory.max"));
    } else if (line.find(":memory:") != std::string::npos) {
      least = std::min(least, group_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
    }
  }
  return least;
}

double address_space() {
  rlimit limit{};
  const bool limited = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return limited ? static_cast<double>(limit.rlim_cur) : kUnlimited;
}

}  // namespace

double available_memory() {
  return std::min({machine_memory(), control_group_memory(), address_space()});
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
  constexpr std::size_t kCacheLine = 64;
  constexpr std::size_t kHugePage = std::size_t{1} << 21;
  const bool large = bytes >= kHugePage / 2;
  const std::size_t reserved = large ? (bytes + kHugePage - 1) / kHugePage * kHugePage : bytes;
  void* block = nullptr;
  if (posix_memalign(&block, large ? kHugePage : kCacheLine, reserved) != 0) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (large) madvise(block, reserved, MADV_HUGEPAGE);
#endif
  return block;
}

}  // namespace tapdyn

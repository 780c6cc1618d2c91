#include "tapdyn/support/memory_limits.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

namespace tapdyn {
namespace {

constexpr double kUnlimited = std::numeric_limits<double>::infinity();

/// Finds the line of `file` that begins with `key`, such as "VmSize: 1024 kB", and returns its
/// value in bytes. Returns `otherwise` if there is no such line.
double listed_bytes(const char* file, std::string_view key, double otherwise) {
  std::ifstream in(file);
  double kibibytes = 0;
  for (std::string word; in >> word;) {
    if (word == key && in >> kibibytes) return kibibytes * 1024;
  }
  return otherwise;
}

/// Returns the smallest memory limit, in bytes, of the Linux control group `group` and of all the
/// groups that contain it. Each group's limit is read from the file named `file` in that group's
/// directory under `root`.
double group_limit(const std::string& root, std::filesystem::path group, const char* file) {
  double least = kUnlimited;
  for (;; group = group.parent_path()) {
    std::ifstream in(root + group.string() + "/" + file);
    if (double bytes = 0; in >> bytes) least = std::min(least, bytes);
    if (!group.has_relative_path()) return least;
  }
}

double left_of(decltype(RLIMIT_AS) resource, std::string_view used) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return kUnlimited;
  return std::max(0.0,
                  static_cast<double>(limit.rlim_cur) - listed_bytes("/proc/self/status", used, 0));
}

}  // namespace

double machine_memory() { return listed_bytes("/proc/meminfo", "MemAvailable:", kUnlimited); }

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

double address_space_left() {
  return std::min(left_of(RLIMIT_AS, "VmSize:"), left_of(RLIMIT_DATA, "VmData:"));
}

}  // namespace tapdyn

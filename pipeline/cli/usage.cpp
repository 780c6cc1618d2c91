#include <dlfcn.h>
#include <sys/resource.h>

#include <chrono>
#include <fstream>

#include "stage.hpp"
#include "tapdyn/store/ownership.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

const auto kStarted = std::chrono::steady_clock::now();

#ifdef __clang__
constexpr const char* kCompiler = __VERSION__;
#else
constexpr const char* kCompiler = "GCC " __VERSION__;
#endif

Json processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return line.substr(line.find(": ") + 2);
  }
  return nullptr;
}

/// Looks up `function` by name among the loaded libraries, calls it, and returns its result.
/// Returns null if no loaded library has the function. The lookup avoids linking every stage to
/// OpenBLAS, which starts threads as soon as it is loaded.
template <typename Result>
Json ask_library(const char* function) {
  void* address = dlsym(RTLD_DEFAULT, function);
  return address == nullptr ? Json() : Json(reinterpret_cast<Result (*)()>(address)());
}

}  // namespace

void note_usage(const std::filesystem::path& record) {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - kStarted;
  const Json note = {{"seconds", elapsed.count()},
                     {"peak_bytes", usage.ru_maxrss * 1024},
                     {"threads", ask_library<int>("omp_get_max_threads")},
                     {"cpu", processor_name()},
                     {"compiler", kCompiler},
                     {"blas", ask_library<const char*>("openblas_get_config")},
                     {"blas_kernel", ask_library<const char*>("openblas_get_corename")}};
  const auto path = record.parent_path() / "usage" / record.filename();
  // If a user's own file occupies the path of the usage file, only print a warning, because the
  // program's result is valid without the usage file. A full disk is still an error.
  std::error_code error;
  std::filesystem::create_directories(path.parent_path(), error);
  if (error == std::errc::no_space_on_device) {
    throw RunError("cannot create {}: {}", path.parent_path().string(), error.message());
  }
  if (!std::filesystem::is_directory(path.parent_path(), error) || !is_ours(path)) {
    fmt::print(stderr, "the time and memory are not noted, since {} is not tapdyn's to write\n",
               path.string());
    return;
  }
  PendingFile file(path);
  file.append(note.dump(2, ' ', false, Json::error_handler_t::replace) + "\n");
  file.publish();
}

}  // namespace tapdyn

// Keeps a program from hanging when `ulimit` restricts its address space.
//
// OpenBLAS allocates a large buffer for each of its own threads, and for each thread that calls
// OpenBLAS. If such an allocation fails, OpenBLAS retries for ever. However, OpenBLAS keeps and
// reuses the buffers that it has. So this file checks that all the buffers fit, and makes OpenBLAS
// allocate them when the program starts. If memory runs out later, the failing allocation is one of
// tapdyn's, which gives an error message.

#include <dlfcn.h>
#include <malloc.h>
#include <omp.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "stage.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/memory_limits.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {
namespace {

/// The size of one OpenBLAS buffer: 128 MiB plus a page or two on x86-64, and less elsewhere.
constexpr std::size_t kBlasBuffer = std::size_t{129} << 20;
constexpr const char* kNoRoom =
    "ulimit -v or -d leaves too little memory: OpenBLAS needs another 0.14 GB";
/// The share of the free address space that threads other than the main thread may use for their
/// stacks and OpenBLAS buffers. The remaining share is left for the program's arrays.
constexpr double kThreadsShare = 0.25;
/// Under a memory limit, the program restarts itself with OPENBLAS_NUM_THREADS=1. The environment
/// variable named here saves the user's original value across that restart, or 0 if there was none.
constexpr const char* kWantedThreads = "TAPDYN_BLAS_THREADS";

bool is_limited(decltype(RLIMIT_AS) resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/// Looks up a function of OpenBLAS by name. Returns null if the program has not loaded OpenBLAS.
template <typename Function>
Function* blas_function(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

// Exits with a message if there is no room for one OpenBLAS buffer. This must run before main(),
// because OpenBLAS 0.3.29 maps a buffer as it is loaded.
void exit_unless_a_buffer_fits(const char* program) {
  if (blas_function<void*(int)>("blas_memory_alloc") == nullptr) return;
  void* trial =
      mmap(nullptr, kBlasBuffer, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (trial == MAP_FAILED) {
    dprintf(STDERR_FILENO, "%s: %s\n", basename(program), kNoRoom);
    _exit(2);
  }
  munmap(trial, kBlasBuffer);
}

// If `ulimit` restricts the memory, restarts the program with OPENBLAS_NUM_THREADS=1. OpenBLAS
// starts its threads while it is being loaded, before main(), and their buffers might not fit. Only
// an environment variable can stop OpenBLAS from starting those threads.
void restart_with_one_blas_thread(int /*argc*/, char** argv, char** environment) {
  if (!is_limited(RLIMIT_AS) && !is_limited(RLIMIT_DATA)) return;
  exit_unless_a_buffer_fits(argv[0]);
  // This function runs before the C library has set `environ`, which getenv() and setenv() need.
  environ = environment;
  if (std::getenv(kWantedThreads) != nullptr) return;
  const char* wanted = std::getenv("OPENBLAS_NUM_THREADS");
  if (setenv(kWantedThreads, wanted != nullptr ? wanted : "0", 1) == 0 &&
      setenv("OPENBLAS_NUM_THREADS", "1", 1) == 0) {
    execv("/proc/self/exe", argv);
  }
}

// Makes restart_with_one_blas_thread() run before any library, such as OpenBLAS, is initialised.
// The loader calls the functions in the section .preinit_array first.
[[gnu::used, gnu::section(".preinit_array")]] const auto kAtLoad = &restart_with_one_blas_thread;

double stack_bytes() {
  pthread_attr_t attributes;
  std::size_t bytes = 0;
  pthread_attr_init(&attributes);
  pthread_attr_getstacksize(&attributes, &bytes);
  pthread_attr_destroy(&attributes);
  return static_cast<double>(bytes);
}

}  // namespace

void reserve_for_threads() {
  const double left = address_space_left();
  if (std::isinf(left)) return;
  const auto take_buffer = blas_function<void*(int)>("blas_memory_alloc");
  const auto return_buffer = blas_function<void(void*)>("blas_memory_free");
  const auto set_blas_threads = blas_function<void(int)>("openblas_set_num_threads");
  const bool blas =
      take_buffer != nullptr && return_buffer != nullptr && set_blas_threads != nullptr;
  const double buffer = blas ? kBlasBuffer : 0;
  if (left < buffer) throw InputError("{}", kNoRoom);

  // `room` is the number of threads that fit in memory. Each thread after the first needs two
  // buffers and two stacks, because both OpenMP and OpenBLAS start a thread for it.
  const double room = 1 + kThreadsShare * (left - buffer) / (2 * (buffer + stack_bytes()));
  const int threads = static_cast<int>(std::min<double>(omp_get_max_threads(), room));
  omp_set_num_threads(threads);
  // Stop malloc from reserving a separate arena of 64 MiB for each thread.
  mallopt(M_ARENA_MAX, 1);
  parallel_for(2, [](std::size_t) {});  // Starts OpenMP's threads.
  if (!blas) return;

  const char* variable = std::getenv(kWantedThreads);
  const int wanted = variable != nullptr ? std::atoi(variable) : 0;
  const int blas_threads = std::min(wanted > 0 ? wanted : threads,
                                    static_cast<int>(std::min<double>(omp_get_num_procs(), room)));
  std::vector<void*> buffers(threads + blas_threads - 1);
  for (void*& taken : buffers) taken = take_buffer(0);
  for (void* taken : buffers) return_buffer(taken);
  set_blas_threads(blas_threads);
}

}  // namespace tapdyn

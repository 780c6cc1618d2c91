// OpenBLAS maps a buffer for each of its threads and for each thread that calls it. If a limit on
// the address space makes that fail, it tries again for ever. It keeps its buffers and uses them
// again, so the cure is to have it map them all at the start, after checking that they fit.
// Whatever runs out of memory later is then an allocation of ours, which fails with a message.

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
/// Further threads may take this share of the address space. The rest is for the arrays.
constexpr double kThreadsShare = 0.25;
/// The environment variable that passes the requested number of OpenBLAS threads, or 0, to the
/// program when it restarts itself with one thread.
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

// OpenBLAS starts its threads as it is loaded, before main, and only its environment can stop that.
// So under a limit the program starts itself again, with one BLAS thread.
void restart_with_one_blas_thread(int /*argc*/, char** argv, char** environment) {
  if (!is_limited(RLIMIT_AS) && !is_limited(RLIMIT_DATA)) return;
  exit_unless_a_buffer_fits(argv[0]);
  environ = environment;  // The C library has not yet done this.
  if (std::getenv(kWantedThreads) != nullptr) return;
  const char* wanted = std::getenv("OPENBLAS_NUM_THREADS");
  if (setenv(kWantedThreads, wanted != nullptr ? wanted : "0", 1) == 0 &&
      setenv("OPENBLAS_NUM_THREADS", "1", 1) == 0) {
    execv("/proc/self/exe", argv);
  }
}

// The loader calls what stands in this section before it initialises any library.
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

  // Each additional thread counts twice, with a buffer and a stack each time: once for an OpenMP
  // thread, which may call OpenBLAS, and once for a thread of OpenBLAS itself.
  const double room = 1 + kThreadsShare * (left - buffer) / (2 * (buffer + stack_bytes()));
  const int threads = static_cast<int>(std::min<double>(omp_get_max_threads(), room));
  omp_set_num_threads(threads);
  mallopt(M_ARENA_MAX, 1);              // Or malloc would map 64 MiB for each thread.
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

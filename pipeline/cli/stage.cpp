#include "stage.hpp"

#include <cmath>
#include <csignal>
#include <cstdio>

#include "hand_over.hpp"
#include "tapdyn/store/program.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/memory_limits.hpp"

namespace tapdyn {
namespace {

int report(const std::string& program, const char* message, int status) {
  std::fprintf(stderr, "%s: %s\n", program.c_str(), message);
  return status;
}

}  // namespace

int run_stage(const std::string& program, const std::string& description, int argc, char** argv,
              const std::function<void(Options&)>& body) {
  // If a file exceeds `ulimit -f`, make the write fail with an error, as on a full disk. By default
  // the signal SIGXFSZ would kill the program.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    reserve_for_threads();
    this_program().name = program;
    this_program().same_job = std::bind_front(does_the_job_of, program);
    Options options(program, description, argc, argv);
    with_option_names([&] { body(options); });
    return std::fflush(stdout) == 0 ? 0 : report(program, "cannot write to standard output", 1);
  } catch (const InputError& error) {
    return report(program, error.what(), 2);
  } catch (const std::bad_alloc&) {
    return report(
        program,
        std::isinf(address_space_left()) ? "out of memory" : "out of memory: raise ulimit -v or -d",
        1);
  } catch (const std::exception& error) {
    return report(program, error.what(), 1);
  }
}

}  // namespace tapdyn

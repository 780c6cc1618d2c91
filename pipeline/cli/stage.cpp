#include "stage.hpp"

#include <sys/resource.h>

#include <chrono>
#include <csignal>
#include <cstdio>

#include "tapdyn/io/pending_file.hpp"
#include "tapdyn/io/program.hpp"
#include "tapdyn/numeric/error.hpp"

namespace tapdyn {
namespace {

const auto kStarted = std::chrono::steady_clock::now();

int report(const std::string& program, const char* message, int status) {
  std::fprintf(stderr, "%s: %s\n", program.c_str(), message);
  return status;
}

}  // namespace

int run_stage(const std::string& program, const std::string& description, int argc, char** argv,
              const std::function<void(Options&)>& body) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit then fails a write, as a full disk does.
  try {
    this_program().name = program;
    Options options(program, description, argc, argv);
    body(options);
    return std::fflush(stdout) == 0 ? 0 : report(program, "cannot write to standard output", 1);
  } catch (const InputError& error) {
    return report(program, error.what(), 2);
  } catch (const std::bad_alloc&) {
    return report(program, "out of memory", 1);
  } catch (const std::exception& error) {
    return report(program, error.what(), 1);
  }
}

void note_usage(const std::filesystem::path& record) {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - kStarted;
  std::filesystem::create_directories(record.parent_path() / "usage");
  PendingFile file(record.parent_path() / "usage" / record.filename());
  file.write_at(0, fmt::format("{{\"seconds\": {:.3f}, \"peak_bytes\": {}}}\n", elapsed.count(),
                               usage.ru_maxrss * 1024));
  file.publish();
}

}  // namespace tapdyn

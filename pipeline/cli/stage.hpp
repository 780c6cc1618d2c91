#pragma once

#include <filesystem>
#include <functional>

#include "options.hpp"

// What every program's main() shares: error handling, threads, and the note of time and memory
// used.

namespace tapdyn {

/// Runs a program's body, and returns the exit status: 2 for InputError, 1 for any other failure.
int run_stage(const std::string& program, const std::string& description, int argc, char** argv,
              const std::function<void(Options&)>& body);

/// Under `ulimit -v` or `-d`, reserves OpenBLAS's buffers and the threads' stacks at the start, for
/// as many threads as fit. (OpenBLAS would retry a failed allocation for ever.) Throws InputError
/// if not even one thread fits.
void reserve_for_threads();

/// For the record DIRECTORY/NAME, writes the seconds and the peak memory so far, and the platform,
/// to DIRECTORY/usage/NAME. These stay out of the record so that equal results have equal
/// checksums.
void note_usage(const std::filesystem::path& record);

}  // namespace tapdyn

#pragma once

#include <filesystem>
#include <functional>

#include "options.hpp"

// The code that the main() of every program shares. It reports errors, sets up threads, and records
// the time and memory that the program used.

namespace tapdyn {

/// Calls `body`, the main work of a program, and prints the message of any exception. Returns the
/// exit status: 0 for success, 2 for an InputError, and 1 for any other failure.
int run_stage(const std::string& program, const std::string& description, int argc, char** argv,
              const std::function<void(Options&)>& body);

/// If `ulimit -v` or `ulimit -d` limits the memory, starts only as many threads as fit, and
/// allocates their stacks and OpenBLAS buffers at once. This prevents a later hang, because
/// OpenBLAS retries a failed allocation for ever. Throws InputError if not even one thread fits.
void reserve_for_threads();

/// Writes the program's elapsed time, its peak memory and a description of the machine to a file.
/// If `record` is DIRECTORY/NAME, that file is DIRECTORY/usage/NAME. The values differ from run to
/// run, so they are kept out of the record, whose checksum should depend only on the results.
void note_usage(const std::filesystem::path& record);

}  // namespace tapdyn

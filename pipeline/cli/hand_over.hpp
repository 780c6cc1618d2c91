#pragma once

#include <string>
#include <vector>

#include "options.hpp"

// A stage leaves to a tool whatever the paper's figures do not need, so that they build sooner.

namespace tapdyn {

/// Replaces the process with a tool, which is called with `words` and does `job`.
[[noreturn]] void hand_over(std::string_view job, std::string_view tool,
                            const std::vector<std::string>& words);

/// For a tool that has the stage's options and more: hands over a call with any other option, and
/// --help if the tool is built.
void hand_over_further_options(const Options& options, std::string_view tool);

/// Hands over a call of compare with one of the flags that name a tool's job, such as --claims.
void hand_over_old_flags(int argc, char** argv);

/// Whether `program` does the job for which `maker` was called with `arguments`.
bool does_the_job_of(const std::string& program, const std::string& maker,
                     const std::string& arguments);

/// The eigenvalues in a user's file, by the tool read-numbers with these options. If the tool
/// refuses the file, this exits too.
std::vector<double> numbers_in(const std::string& file, std::vector<std::string> options);

}  // namespace tapdyn

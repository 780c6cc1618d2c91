#pragma once

#include <string>
#include <vector>

#include "options.hpp"

// Lets a stage pass a call on to another program, a tool. The five stages contain only the code
// that the paper's figures need, so that they compile quickly, and hand every other call to a tool.

namespace tapdyn {

/// Replaces this process by `tool`, called with the arguments `words`. `job` names the task in the
/// error message if the tool cannot be run.
[[noreturn]] void hand_over(std::string_view job, std::string_view tool,
                            const std::vector<std::string>& words);

/// Hands the call to `tool`, which takes the stage's options and more, if the call has an option
/// that the stage lacks. Also hands over --help if the tool is built. Otherwise returns.
void hand_over_further_options(const Options& options, std::string_view tool);

/// If compare was called with a flag that stands for a tool, such as --claims for check-claims,
/// hands the call to that tool. Otherwise returns.
void hand_over_old_flags(int argc, char** argv);

/// Whether `program` does the same job as the call of `maker` with `arguments`, and so may
/// overwrite what that call wrote.
bool does_the_job_of(const std::string& program, const std::string& maker,
                     const std::string& arguments);

/// Reads the eigenvalues in a user's file, by running the tool read-numbers with `options`. If the
/// tool refuses the file, this process exits with the tool's status.
std::vector<double> numbers_in(const std::string& file, std::vector<std::string> options);

}  // namespace tapdyn

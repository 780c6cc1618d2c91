#pragma once

#include <string>
#include <vector>

#include "options.hpp"

// Lets one of the five stages delegate its command line to a helper program, called a tool. The
// stages contain only the code that the paper's figures need, so that they compile quickly. Any
// other work, such as reading a user's data, is done by a tool.

namespace tapdyn {

/// Replaces this process by `tool`, called with the arguments `words`. `job` names the task in the
/// error message if the tool cannot be run.
[[noreturn]] void hand_over(std::string_view job, std::string_view tool,
                            const std::vector<std::string>& words);

/// Replaces this process by the program `tool` if the command line has an option that this stage
/// does not know, or has --help. The tool accepts all of the stage's options and some more. If the
/// tool has not been built, an unknown option throws InputError, and --help is left to the stage.
void hand_over_further_options(const Options& options, std::string_view tool);

/// Replaces this process by another program if the command line of `compare` has a flag that
/// selects one. For example, `compare --claims` runs check-claims. Returns if there is no such
/// flag.
void hand_over_old_flags(int argc, char** argv);

/// Returns whether `program` may overwrite a result that the program `maker` wrote when it was
/// called with `arguments`. Overwriting is allowed if the two do the same job. For example,
/// rate-table may overwrite a result of `compare --table`.
bool does_the_job_of(const std::string& program, const std::string& maker,
                     const std::string& arguments);

/// Reads the eigenvalues in a user's file, by running the tool read-numbers with `options`. If the
/// tool refuses the file, this process exits with the tool's status.
std::vector<double> numbers_in(const std::string& file, std::vector<std::string> options);

}  // namespace tapdyn

#pragma once

#include <string>

namespace tapdyn {

/// Release 1.0 did the tools' jobs through flags of compare, such as --claims. If the arguments
/// hold one, this replaces the process with the tool that does the job now, and else it returns.
void hand_over_to_tool(int argc, char** argv);

/// Whether `program` does the job for which `maker` was called with `arguments`, today or in 1.0.
bool does_the_job_of(const std::string& program, const std::string& maker,
                     const std::string& arguments);

}  // namespace tapdyn

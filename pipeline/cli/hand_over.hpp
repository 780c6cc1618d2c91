#pragma once

namespace tapdyn {

/// Release 1.0 did the tools' jobs through flags of compare, such as --claims. If the arguments
/// hold one, this replaces the process with the tool that does the job now, and else it returns.
void hand_over_to_tool(int argc, char** argv);

}  // namespace tapdyn

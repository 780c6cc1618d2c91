#pragma once

// The limits that Linux sets on this process's memory, in bytes. Each function returns infinity if
// there is no such limit. This header is internal.

namespace tapdyn {

double machine_memory();
double control_group_memory();

/// Returns how many more bytes this process can map before it reaches a limit that `ulimit -v` or
/// `ulimit -d` has set.
double address_space_left();

}  // namespace tapdyn

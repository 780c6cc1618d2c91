#pragma once

// The limits that Linux sets on this process's memory, in bytes. Each function returns infinity if
// there is no such limit. This header is internal.

namespace tapdyn {

double machine_memory();
double control_group_memory();

/// What `ulimit -v` and `ulimit -d` allow beyond what is mapped already.
double address_space_left();

}  // namespace tapdyn

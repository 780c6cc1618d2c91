#pragma once

namespace tapdyn {

/// Under `ulimit -v` or `-d`, maps OpenBLAS's buffers and the threads' stacks at once, for as many
/// threads as there is room for. Throws InputError if there is no room for one.
void reserve_for_threads();

}  // namespace tapdyn

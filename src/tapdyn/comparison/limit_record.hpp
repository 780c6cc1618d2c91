#pragma once

#include "tapdyn/comparison/late.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// Reads the entry "limit" of theory.json. A theory written by release 1.0 has none, and then
/// describes the replica solution.
std::optional<LateTheory> late_theory(const RunDirectory& run, const Record& theory);

}  // namespace tapdyn

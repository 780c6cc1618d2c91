#pragma once

#include "tapdyn/comparison/late.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "tapdyn/theory/limit.hpp"

// The entry "limit" of theory.json, which is null if the order parameters never settle.

namespace tapdyn {

Json limit_results(const std::optional<Limit>& limit, double alpha);

/// A theory written by release 1.0 has no such entry, and then describes the replica solution.
std::optional<LateTheory> late_theory(const RunDirectory& run, const Record& theory);

}  // namespace tapdyn

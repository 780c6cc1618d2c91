#pragma once

#include "reference.hpp"

// The outcome of a comparison with the reference, for people and for a CI server.

namespace tapdyn {

bool all_match(const std::vector<StageComparison>& stages);

/// One line if all match. Otherwise the first few differences of each stage, and then the name of
/// the first stage that differs.
std::string outcome_text(const std::vector<StageComparison>& stages, const std::string& reference);

/// A test case for each stage, with all its differences.
std::string junit_xml(const std::vector<StageComparison>& stages);

}  // namespace tapdyn

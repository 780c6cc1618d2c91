#pragma once

#include "reference.hpp"

// Reports how the results compare with the stored reference: as text, and as JUnit XML for CI.

namespace tapdyn {

bool all_match(const std::vector<StageComparison>& stages);

/// The report as text: one line if all stages match. Otherwise it lists the first few differences
/// of each stage, and then names the first stage that differs.
std::string outcome_text(const std::vector<StageComparison>& stages, const std::string& reference);

/// The report as JUnit XML: a test case for each stage, with all of the stage's differences.
std::string junit_xml(const std::vector<StageComparison>& stages);

}  // namespace tapdyn

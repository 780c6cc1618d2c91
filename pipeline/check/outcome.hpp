#pragma once

#include "reference.hpp"

// Reports how the results compare with the stored reference: as text, and as JUnit XML for CI.

namespace tapdyn {

bool all_match(const std::vector<StageComparison>& stages);

/// Returns the comparison with the reference as text. If all stages match, the text is one line.
/// Otherwise it lists the first few differences of each stage, and then names the first stage that
/// differs.
std::string outcome_text(const std::vector<StageComparison>& stages, const std::string& reference);

/// Returns the comparison with the reference as JUnit XML. Each stage is one test case, which lists
/// all of that stage's differences.
std::string junit_xml(const std::vector<StageComparison>& stages);

}  // namespace tapdyn

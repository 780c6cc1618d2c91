#pragma once

#include "html.hpp"
#include "tapdyn/store/record.hpp"

// Writes the report's conclusions about the paper. The wording is derived from the records.

namespace tapdyn {

/// A sentence on whether Figures 1 and 2 are reproduced, from the two runs' compare.json.
std::string figures_answer(const std::vector<Json>& comparisons);

/// Fills three slots (placeholders in the page's template) from claims.json. The slot `claims` gets
/// a section for each of the paper's claims, and the slot `findings` one for each of our findings.
/// The slot `doubts` lists those of the paper's claims that are not reproduced, or only with a
/// qualification. A claim's figure is shown if `page` has a slot with the figure's name.
void add_claims(const Json& claims, html::Slots& page);

}  // namespace tapdyn

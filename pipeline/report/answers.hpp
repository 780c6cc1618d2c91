#pragma once

#include "html.hpp"
#include "tapdyn/store/record.hpp"

// What the report says of the paper, in words that follow from the records.

namespace tapdyn {

/// Whether Figures 1 and 2 are reproduced, from the compare.json of each.
std::string figures_answer(const std::vector<Json>& comparisons);

/// From claims.json: the slots claimN, reasonN and checksN of each claim N that it answers; the
/// list `doubts` of the paper's claims that are not plainly reproduced; and `findings`, if it has
/// ours.
html::Slots claim_slots(const Json& claims);

}  // namespace tapdyn

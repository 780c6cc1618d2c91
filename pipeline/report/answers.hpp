#pragma once

#include "html.hpp"
#include "tapdyn/store/record.hpp"

// Writes the sentences of the HTML report that say whether the paper is reproduced. The sentences
// are generated from the results of the runs.

namespace tapdyn {

/// Returns a sentence that says whether Figures 1 and 2 are reproduced. `comparisons` holds the
/// compare.json of each figure's run.
std::string figures_answer(const std::vector<Json>& comparisons);

/// Adds the HTML for the claims in claims.json to `page`, which maps each placeholder of the
/// report's template to its HTML. The placeholder `claims` gets a section for each of the paper's
/// claims, and `findings` gets a section for each of our findings. `doubts` gets a list of the
/// paper's claims that are not reproduced, or that need a qualification. A section includes its
/// claim's figure if `page` has an entry with the figure's name.
void add_claims(const Json& claims, html::Slots& page);

}  // namespace tapdyn

// Implements check.hpp: the checks of the paper's claims, and the functions that build their cases.

#include "tapdyn/claims/checks/check.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/support/error.hpp"

namespace tapdyn {

#include "tapdyn/claims/checks/list.inc"  // cmake/claims.cmake writes it

const Claim& find_claim(int claim) {
  static const std::vector<Claim> claims = listed_claims();
  if (claim < 1 || claim > kLastFinding) throw InputError("there is no claim {}", claim);
  return claims.at(claim - 1);
}

// A check whose experiment was not run has no cases, and is left out. judge() reports such a check
// as an error if a verdict is expected of it.
ClaimChecks check_claim(int claim, const Evidence& evidence) {
  ClaimChecks checks = find_claim(claim).check(evidence);
  std::erase_if(checks, [](const ClaimCheck& check) { return check.cases.empty(); });
  return checks;
}

double Case::share_of_tolerance() const {
  if (exceeds) {
    return measured > predicted && tolerance >= 0 ? tolerance / (measured - predicted) : INFINITY;
  }
  const double ratio = measured == predicted ? 0 : std::abs(measured - predicted) / tolerance;
  return std::isnan(ratio) || !std::isfinite(tolerance) ? INFINITY : ratio;
}

std::optional<Case> ClaimCheck::first_too_wide() const {
  const auto found = std::ranges::find_if_not(cases, &Case::rules_out_alternative);
  return found == cases.end() ? std::nullopt : std::optional(*found);
}

Case ClaimCheck::worst() const {
  if (cases.empty()) return {"no evidence", NAN, NAN, NAN};
  return std::ranges::max(cases, {}, &Case::share_of_tolerance);
}

}  // namespace tapdyn

#include "tapdyn/claims/checks/check.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/support/error.hpp"

namespace tapdyn {

// dynamics.cpp
ClaimChecks check_covariance(const Evidence&);
ClaimChecks check_field(const Evidence&);
ClaimChecks check_rate(const Evidence&);
ClaimChecks check_limit(const Evidence&);
// stability.cpp
ClaimChecks check_at_condition(const Evidence&);
ClaimChecks check_memory(const Evidence&);
// algorithm.cpp
ClaimChecks check_solution(const Evidence&);
ClaimChecks check_cost(const Evidence&);
// hadamard.cpp
ClaimChecks check_hadamard(const Evidence&);

ClaimChecks check_claim(int claim, const Evidence& evidence) {
  static constexpr ClaimChecks (*kChecks[kClaims])(const Evidence&) = {
      check_covariance, check_field,  check_rate, check_at_condition, check_limit,
      check_solution,   check_memory, check_cost, check_hadamard};
  if (claim < 1 || claim > kClaims) throw InputError("there is no claim {}", claim);
  return kChecks[claim - 1](evidence);
}

double Case::share_of_tolerance() const {
  const double ratio = measured == predicted ? 0 : std::abs(measured - predicted) / tolerance;
  return std::isnan(ratio) || !std::isfinite(tolerance) ? INFINITY : ratio;
}

Case ClaimCheck::worst() const {
  if (cases.empty()) return {"no evidence", NAN, NAN, NAN};
  return std::ranges::max(cases, {}, &Case::share_of_tolerance);
}

}  // namespace tapdyn

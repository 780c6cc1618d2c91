#include "tapdyn/claims/checks/check.hpp"

#include <algorithm>
#include <array>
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
// findings.cpp
ClaimChecks check_order_rate(const Evidence&);
ClaimChecks check_second_point(const Evidence&);
ClaimChecks check_slow_mode(const Evidence&);
ClaimChecks check_general_theory(const Evidence&);

const Claim& find_claim(int claim) {
  static const std::array<Claim, kLastFinding> claims{{
      {"The theory predicts the field's covariance at any two times.", "26-29", check_covariance},
      {"The field is a multiple of theta plus independent Gaussian noise.", "26", check_field},
      {"The algorithm converges at the rate mu_rho.",
       "32-34",
       check_rate,
       {"3b"},
       "With many samples per feature, the order parameters can settle more slowly than that"},
      {"Convergence needs the de Almeida-Thouless (AT) condition.", "35-37", check_at_condition},
      {"The algorithm converges locally to the replica solution.", "38-40", check_limit},
      {"The fixed point solves the TAP equations for the posterior mean.", "2, 4", check_solution},
      {"The dynamics have no memory.", "A.2-A.9", check_memory},
      {"A step needs no matrix-matrix work, whereas a step of VAMP does.",
       "15-19, A.1",
       check_cost,
       {"8c"},
       "VAMP needs it as eq. A.1 is written, but not if it keeps one factorisation of K"},
      {"The theory also describes a randomly signed Hadamard matrix.",
       "42-43",
       check_hadamard,
       {"9c", "9d"},
       "Its columns must be chosen at random, and not be the first ones as printed"},

      {"Where the order parameters' own rate mu_order exceeds mu_rho, it is the rate.", "27-28",
       check_order_rate},
      {"Slight Laplace noise gives a second fixed point, which VAMP avoids.", "27-28, A.1",
       check_second_point},
      {"Where VAMP has a slow mode the fixed matrix takes fewer steps, and only there.", "15, A.1",
       check_slow_mode},
      {"One recursion covers VAMP, other teachers, damping and sequential updates.",
       "27-29, extended", check_general_theory},
  }};
  if (claim < 1 || claim > kLastFinding) throw InputError("there is no claim {}", claim);
  return claims.at(claim - 1);
}

// A check whose experiment was not run has no cases, and is left out. judge() then misses it.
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

Case ClaimCheck::worst() const {
  if (cases.empty()) return {"no evidence", NAN, NAN, NAN};
  return std::ranges::max(cases, {}, &Case::share_of_tolerance);
}

}  // namespace tapdyn

#pragma once

#include <cstddef>
#include <string_view>

// Model (ii) with random columns follows the theory only if it has enough of them. With K near
// sqrt(N) it converges more slowly than a Haar matrix of the same eigenvalues does.

namespace tapdyn {

/// Whether this is the ensemble hadamard with K^2 < 8 N. From there on, its measured rate is within
/// 5% of a Haar matrix's (docs/claims.md, claim 9).
inline bool has_too_few_columns(std::string_view ensemble, std::size_t samples, double alpha) {
  constexpr double kLeastColumnsSquaredPerSample = 8;
  const auto n = static_cast<double>(samples);
  return ensemble == "hadamard" && (n / alpha) * (n / alpha) < kLeastColumnsSquaredPerSample * n;
}

/// Whether too few columns may be the cause of this verdict.
inline bool blames_few_columns(std::string_view verdict, std::string_view ensemble,
                               std::size_t samples, double alpha) {
  return (verdict.starts_with("disagrees") || verdict.starts_with("too small")) &&
         has_too_few_columns(ensemble, samples, alpha);
}

/// The cause and the remedy, as a table gives them.
constexpr const char* kFewColumnsNote = "too few Hadamard columns: try ENSEMBLE=haar";

}  // namespace tapdyn

// The test of whether model (ii) has too few Hadamard columns to follow the theory.
//
// If the number of random columns is near sqrt(N), the algorithm converges more slowly than on a
// Haar matrix with the same eigenvalues.

#pragma once

#include <cstddef>
#include <string_view>

namespace tapdyn {

/// Returns true if the ensemble is `hadamard` and has fewer than sqrt(8 N) columns. The number of
/// columns is N/alpha. With more columns than that limit, the measured rate is within 5% of the
/// rate for a Haar matrix (docs/claims.md, claim 9).
inline bool has_too_few_columns(std::string_view ensemble, std::size_t samples, double alpha) {
  constexpr double kLeastColumnsSquaredPerSample = 8;
  const auto n = static_cast<double>(samples);
  return ensemble == "hadamard" && (n / alpha) * (n / alpha) < kLeastColumnsSquaredPerSample * n;
}

/// Returns true if the verdict is "disagrees" or "too small to tell", and a possible cause is that
/// the ensemble `hadamard` has too few columns.
inline bool blames_few_columns(std::string_view verdict, std::string_view ensemble,
                               std::size_t samples, double alpha) {
  return (verdict.starts_with("disagrees") || verdict.starts_with("too small")) &&
         has_too_few_columns(ensemble, samples, alpha);
}

/// The note that a table prints beside a verdict if too few Hadamard columns may be its cause.
constexpr const char* kFewColumnsNote = "too few Hadamard columns: try ENSEMBLE=haar";

}  // namespace tapdyn

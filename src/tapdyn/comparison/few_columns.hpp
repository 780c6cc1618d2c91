// The test of whether model (ii) has too few Hadamard columns to follow the theory.
//
// If the number of random columns is near sqrt(N), the algorithm converges more slowly than on a
// Haar matrix with the same eigenvalues.

#pragma once

#include <cstddef>
#include <string_view>

namespace tapdyn {

/// Whether the ensemble is hadamard and its number of columns, N/alpha, is below sqrt(8 N). With
/// more columns, the measured rate is within 5% of a Haar matrix's (docs/claims.md, claim 9).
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

/// The note that a table adds to a verdict which too few columns may have caused.
constexpr const char* kFewColumnsNote = "too few Hadamard columns: try ENSEMBLE=haar";

}  // namespace tapdyn

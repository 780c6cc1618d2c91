#pragma once

#include "tapdyn/comparison/run_comparison.hpp"
#include "tapdyn/own_code/precision.hpp"

// A trajectory from the user's own code gets two answers. The verdict asks whether the theory
// describes it, which chance blurs by about N^-1/2. The comparison with iterate's trajectory on the
// same instance is exact, and so finds a small bug; but the user may be running another algorithm
// on purpose.

namespace tapdyn {

struct TrajectoryFindings {
  RunComparison comparison;
  FilePrecision precision;

  /// iterate's trajectory on the same instance; or no rows, and then why it cannot serve.
  SharedArray ours = {};
  std::string why_not_compared = {};

  /// The first time at which the two differ by more than the file's precision.
  std::optional<std::size_t> first_difference = {};
};

/// Throws InputError unless `rho`, from the file `name`, has a finite row of N entries for each
/// time.
void check_trajectory(const RunDirectory& run, MatrixView rho, const std::string& name);

TrajectoryFindings examine_trajectory(const RunDirectory& run, const Record& theory,
                                      std::string_view algorithm, MatrixView rho,
                                      bool with_surrogates);

/// The findings in words: a table by step, both answers, and the likely cause where it is plain.
std::string explain(const RunDirectory& run, const Record& theory, MatrixView rho,
                    const TrajectoryFindings& found);

}  // namespace tapdyn

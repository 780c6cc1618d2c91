#pragma once

#include "tapdyn/comparison/run_comparison.hpp"
#include "tapdyn/own_code/precision.hpp"

// Checks a trajectory that the user's own code computed, in two ways. The verdict asks whether the
// theory describes the trajectory, up to random fluctuations of order N^-1/2. The comparison with
// iterate's trajectory on the same instance is exact up to rounding, and so finds even a small bug.
// Both are reported, since the user may be running another algorithm on purpose.

namespace tapdyn {

struct TrajectoryFindings {
  RunComparison comparison;
  FilePrecision precision;

  /// `ours` is iterate's trajectory on the same instance. If there is none to compare with, `ours`
  /// has no rows and `why_not_compared` gives the reason.
  SharedArray ours = {};
  std::string why_not_compared = {};

  /// The first time at which the user's trajectory differs from iterate's by more than rounding.
  std::optional<std::size_t> first_difference = {};
};

/// Throws InputError unless `rho`, from the file `name`, has a finite row of N entries for each
/// time.
void check_trajectory(const RunDirectory& run, MatrixView rho, const std::string& name);

TrajectoryFindings examine_trajectory(const RunDirectory& run, const Record& theory,
                                      std::string_view algorithm, MatrixView rho,
                                      bool with_surrogates);

/// The findings in words: a table by step, the results of both checks, and the likely cause of a
/// difference if one is evident.
std::string explain(const RunDirectory& run, const Record& theory, MatrixView rho,
                    const TrajectoryFindings& found);

}  // namespace tapdyn

#pragma once

#include "tapdyn/comparison/run_comparison.hpp"
#include "tapdyn/own_code/precision.hpp"

// Checks a trajectory that the user's own code computed, in two ways:
// - The verdict says whether the theory describes the trajectory, up to random fluctuations of
//   order N^-1/2.
// - The trajectory is compared with the one that the program `iterate` computes on the same
//   instance. The two should be equal up to rounding, so this check finds even a small bug.
//
// Both results are reported, since the user may be running another algorithm on purpose.

namespace tapdyn {

struct TrajectoryFindings {
  RunComparison comparison;
  FilePrecision precision;

  /// The trajectory that the program `iterate` computed on the same instance as the user's code. If
  /// no such trajectory is available, `ours` has no rows, and `why_not_compared` gives the reason.
  SharedArray ours = {};
  std::string why_not_compared = {};

  /// The first time at which the user's trajectory differs from iterate's by more than rounding.
  std::optional<std::size_t> first_difference = {};
};

/// Throws InputError unless the trajectory `rho` has N columns, at least two rows, and only finite
/// entries. `name` is the file that `rho` was read from, and appears in the message.
void check_trajectory(const RunDirectory& run, MatrixView rho, const std::string& name);

TrajectoryFindings examine_trajectory(const RunDirectory& run, const Record& theory,
                                      std::string_view algorithm, MatrixView rho,
                                      bool with_surrogates);

/// Returns the report on a user's trajectory. The report has a table of the first steps, the
/// comparison with the theory, and the comparison with the trajectory from `iterate`. If a likely
/// cause of a difference is evident, the report names it.
std::string explain(const RunDirectory& run, const Record& theory, MatrixView rho,
                    const TrajectoryFindings& found);

}  // namespace tapdyn

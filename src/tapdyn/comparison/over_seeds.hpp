// The verdict on a sweep's point: whether chance explains the distance of a mean over seeds from
// the theory.
//
// The quantities are those of the verdict on one run (chance.hpp). The seeds give the scatter, so
// no surrogates are needed.

#pragma once

#include <vector>

#include "tapdyn/comparison/chance.hpp"

namespace tapdyn {

/// One quantity as each seed measured it, and as the theory predicts it for that seed's spectrum.
struct SeedValues {
  std::vector<double> measured, predicted;
};

struct MeanVerdict {
  Verdict verdict = Verdict::kNoEstimate;

  /// The allowance for the bias of a rate at finite N. Set only if the allowance changes the
  /// verdict.
  std::optional<double> deciding_bias = {};
};

/// Student's t test of a rate that was fitted over `window_steps` steps. `slack` is a distance from
/// the prediction that counts as no error; only a sweep stored by release 073d69a has one.
MeanVerdict judge_mean_rate(const SeedValues& rate, double window_steps, double slack = 0);

/// Student's t test of the mean level of Delta beyond the AT line.
Verdict judge_mean_plateau(const SeedValues& plateau);

/// Whether the mean of any of these entries, such as those of C_rho at early times, is further from
/// its prediction than chance allows. `directions` is the effective dimension,
/// RunScale::directions.
bool any_mean_is_off(const std::vector<SeedValues>& entries, double directions);

}  // namespace tapdyn

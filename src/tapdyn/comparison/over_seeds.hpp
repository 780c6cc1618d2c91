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

  /// The extra error that is allowed because a fitted rate is biased at finite N. This member is
  /// set only if the verdict would be different without that extra error.
  std::optional<double> deciding_bias = {};
};

/// Tests the mean over seeds of a rate, fitted over `window_steps` steps, against its prediction by
/// Student's t test. A difference from the prediction that lies between 0 and `slack` counts as no
/// error. `slack` is nonzero only for a sweep that was stored by release 073d69a.
MeanVerdict judge_mean_rate(const SeedValues& rate, double window_steps, double slack = 0);

/// Student's t test of the mean level of Delta beyond the AT line.
Verdict judge_mean_plateau(const SeedValues& plateau);

/// Whether the mean of any of these entries, such as those of C_rho at early times, is further from
/// its prediction than chance allows. `directions` is the effective dimension,
/// RunScale::directions.
bool any_mean_is_off(const std::vector<SeedValues>& entries, double directions);

}  // namespace tapdyn

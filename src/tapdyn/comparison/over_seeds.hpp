// The verdict on one setting of a sweep. It says whether chance explains the difference between the
// theory and the mean over the setting's seeds.
//
// The rate, C_rho and kappa are tested, as in the verdict on one run (chance.hpp). The variation
// between seeds shows the size of chance errors, so no surrogate runs are needed.

#pragma once

#include <vector>

#include "tapdyn/comparison/chance.hpp"

namespace tapdyn {

/// The measured and the predicted values of one quantity, with one entry for each seed. Each
/// prediction is computed from the spectrum of that seed's instance.
struct SeedValues {
  std::vector<double> measured, predicted;
};

struct MeanVerdict {
  Verdict verdict = Verdict::kNoEstimate;

  /// The extra error that is allowed because a fitted rate is biased at finite N. This member is
  /// set only if the verdict would be different without that extra error.
  std::optional<double> deciding_bias = {};
};

/// Compares the mean over seeds of a fitted rate with its prediction, by Student's t test.
/// `window_steps` is the number of steps in the fit.
///
/// The mean may lie anywhere between the prediction and the prediction plus `slack` without
/// counting as an error. `slack` is 0 except for a sweep that was stored by release 073d69a, whose
/// fit windows followed other rules (see store/upgrade.cpp).
MeanVerdict judge_mean_rate(const SeedValues& rate, double window_steps, double slack = 0);

/// Compares the mean over seeds of the plateau with its prediction, by Student's t test. The
/// plateau is the level at which Delta settles if the fixed point is unstable.
Verdict judge_mean_plateau(const SeedValues& plateau);

/// Returns true if, for any of the quantities in `entries`, the mean over seeds is further from the
/// prediction than chance explains. The quantities might be C_rho(t, s) for small t and s, for
/// example. `dimension` is the effective dimension n.
bool any_mean_is_off(const std::vector<SeedValues>& entries, double dimension);

}  // namespace tapdyn

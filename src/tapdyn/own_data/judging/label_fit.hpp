#pragma once

#include "tapdyn/ep/prior.hpp"
#include "tapdyn/own_data/judging/invariance.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// Options under which EP gives the evidence to a few hundredths, for a model like that of
/// `nearby`. With an empty fit they are tight enough for any model of `samples` samples.
IterationOptions rough_ep_options(const EpFit& nearby, std::size_t samples);

/// Whether labels look as if the model had drawn them. It rests on EP, so on no property of K.
struct LabelFit {
  /// How much better each label is predicted from the others than the model itself expects, in
  /// standard deviations. Below 0 the model is too sure of itself.
  Check score;

  /// How far ln p(y) rises at `best_noise`, the best noise variance among powers of 4 times the
  /// given one.
  Check evidence_gain;
  double best_noise = 0;

  /// How far the labels' overall level, which for two classes is their base rate, lies from the
  /// model's, in standard deviations; and how much intercept variance would explain it.
  Check level = {};
  double missing_intercept = 0;

  [[nodiscard]] bool passes() const {
    return score.passes() && evidence_gain.passes() && level.passes();
  }
};

/// `fit` is EP's for the labels y, under the prior of `model`, or else under `prior`.
LabelFit test_labels(const Hypothesis& model, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit);
LabelFit test_labels(Prior& prior, const ReplicaSolution& rs, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit);

}  // namespace tapdyn

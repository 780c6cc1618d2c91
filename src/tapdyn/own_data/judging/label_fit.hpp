#pragma once

#include "tapdyn/ep/ep.hpp"
#include "tapdyn/own_data/judging/invariance.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// Whether labels look as if the model had drawn them. It rests on EP, so on no property of K.
struct LabelFit {
  /// How much better each label is predicted from the others than the model itself expects, in
  /// standard deviations. Below 0 the model is too sure of itself.
  Check score;

  /// How far ln p(y) rises at `best_noise`, the best noise variance among powers of 4 times the
  /// given one.
  Check evidence_gain;
  double best_noise = 0;

  [[nodiscard]] bool passes() const { return score.passes() && evidence_gain.passes(); }
};

/// `fit` is EP's for the labels y.
LabelFit test_labels(const Hypothesis& model, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit);

}  // namespace tapdyn

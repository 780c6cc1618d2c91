#pragma once

#include "tapdyn/ep/prior.hpp"
#include "tapdyn/own_data/judging/invariance.hpp"
#include "tapdyn/store/run_directory.hpp"

// Tests whether a user's labels fit the model, and whether the model predicts them.

namespace tapdyn {

/// The answer to one question of the verdict. kTooFewSamples means that the test passed, but that
/// with so few samples almost anything would.
enum class Answer { kYes, kNo, kTooFewSamples, kUnknown };

/// With fewer labels than this, a test that finds nothing gives the answer kTooFewSamples.
constexpr std::size_t kFewestLabels = 20;

/// Whether the model predicts each label from the other labels better than the best constant
/// prediction does. For two classes, predictions are scored by the log loss. For real labels, they
/// are scored by the squared error if the model's noise is Gaussian, and otherwise by the absolute
/// error.
struct Skill {
  Answer answer = Answer::kUnknown;
  double loss = NAN, constant_loss = NAN;

  /// The fractions classified correctly, for binary labels.
  double accuracy = NAN, constant_accuracy = NAN;
};
Skill measure_skill(const RunDirectory& run, const Cavities& cavities);

/// The indices, from 0, of samples whose real label is far from what the other samples predict, or
/// is the sum of the other labels, as in a spreadsheet's row of totals.
std::vector<std::size_t> gross_outliers(const RunDirectory& run, const Cavities& cavities);

/// Tests of whether the labels could have been drawn from the model. They use EP, and so do not
/// assume that K is rotation-invariant.
struct LabelFit {
  /// The leave-one-out log probability of the labels, minus what the model expects for labels of
  /// its own, in standard deviations. A negative score means that the model is overconfident.
  Check score;

  /// The increase of the log evidence ln p(y) when the given noise variance is replaced by
  /// `best_noise`. That is the best of the variances tried, which are the given one times powers of
  /// 4.
  Check evidence_gain;
  double best_noise = 0;

  /// `level` is how far the labels' mean (for two classes, their base rate) lies from what the
  /// model expects, in standard deviations. `missing_intercept` is the intercept variance that
  /// would explain the difference.
  Check level = {};
  double missing_intercept = 0;

  /// `rival` names the other likelihood that fits the labels best, or is empty if no other was
  /// tried. `rival_noise` is its best noise variance. `rival_gain` is the increase of the log
  /// evidence ln p(y) when that likelihood and variance replace the model's.
  Check rival_gain = {};
  std::string rival = {};
  double rival_noise = 0;

  std::vector<std::size_t> outliers = {};  ///< Not set by test_labels; see gross_outliers.

  [[nodiscard]] bool passes() const {
    return score.passes() && evidence_gain.passes() && level.passes() && rival_gain.passes() &&
           outliers.empty();
  }
};

/// Tests the labels y. `fit` must be EP's fit of y, under the prior of `model` in the first
/// overload and under `prior` in the second.
LabelFit test_labels(const Hypothesis& model, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit);
LabelFit test_labels(Prior& prior, const ReplicaSolution& rs, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit);

}  // namespace tapdyn

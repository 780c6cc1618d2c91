#pragma once

#include "tapdyn/ep/prior.hpp"
#include "tapdyn/own_data/judging/invariance.hpp"
#include "tapdyn/store/run_directory.hpp"

// Tests whether a user's labels fit the model, and whether the model predicts them.

namespace tapdyn {

/// The answer to one question of `make analyse`, such as "Do the labels fit the model?".
/// kTooFewSamples means that the test did not fail, but had too few samples to be informative.
enum class Answer { kYes, kNo, kTooFewSamples, kUnknown };

/// With fewer labels than this, a test is too weak for a pass to mean anything. Its answer is then
/// kTooFewSamples instead of kYes.
constexpr std::size_t kFewestLabels = 20;

/// A comparison of the model's leave-one-out predictions with a baseline that predicts the same
/// constant for every label. `answer` says whether the model has the lower loss. For binary labels
/// the loss is the log loss. For real labels it is the squared error if the model's noise is
/// Gaussian, and otherwise the absolute error.
struct Skill {
  Answer answer = Answer::kUnknown;
  double loss = NAN, constant_loss = NAN;

  /// The fractions of binary labels that the model and the best constant prediction get right. Both
  /// are NaN for real labels.
  double accuracy = NAN, constant_accuracy = NAN;
};
Skill measure_skill(const RunDirectory& run, const Cavities& cavities);

/// Returns the zero-based indices of the samples whose labels look like mistakes in the data. Such
/// a label is far from its leave-one-out prediction, or is the sum of all other labels, as in a
/// spreadsheet's row of totals. Returns no indices for binary labels.
std::vector<std::size_t> gross_outliers(const RunDirectory& run, const Cavities& cavities);

/// Tests of whether the labels could have been drawn from the model. They use EP, and so do not
/// assume that K is rotation-invariant.
struct LabelFit {
  /// A z-score for the log probability of the labels, where each label is predicted from all the
  /// others. The z-score compares that log probability with its distribution for labels drawn from
  /// the model. A negative score means that the model is overconfident.
  Check score;

  /// How much the log evidence ln p(y) rises when the model's noise variance is replaced by
  /// `best_noise`. `best_noise` is the best variance that a search in factors of 4 found.
  Check evidence_gain;
  double best_noise = 0;

  /// `level` is a z-score for the mean of the labels: the number of standard deviations by which
  /// the mean differs from what the model expects. For binary labels, the mean measures the balance
  /// of the two classes. `missing_intercept` is the prior variance of an additional intercept that
  /// would explain the difference.
  Check level = {};
  double missing_intercept = 0;

  /// `rival` names the other likelihood that fits the labels best, or is empty if no other was
  /// tried. `rival_noise` is its best noise variance. `rival_gain` is the increase of the log
  /// evidence ln p(y) when that likelihood and variance replace the model's.
  Check rival_gain = {};
  std::string rival = {};
  double rival_noise = 0;

  /// The indices of the samples whose labels look like mistakes. test_labels() leaves this list
  /// empty, and its caller fills it from gross_outliers().
  std::vector<std::size_t> outliers = {};

  [[nodiscard]] bool passes() const {
    return score.passes() && evidence_gain.passes() && level.passes() && rival_gain.passes() &&
           outliers.empty();
  }
};

/// Tests whether the labels y could have been drawn from the model. `fit` must be the result of EP
/// on y. EP must have used the covariance in `model` (first overload) or in `prior` (second
/// overload).
LabelFit test_labels(const Hypothesis& model, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit);
LabelFit test_labels(Prior& prior, const ReplicaSolution& rs, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit);

}  // namespace tapdyn

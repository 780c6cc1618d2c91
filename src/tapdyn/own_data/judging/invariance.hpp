#pragma once

#include <optional>
#include <vector>

#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/numeric/array.hpp"
#include "tapdyn/theory/rates.hpp"

// Whether one covariance behaves as a rotation-invariant one would. The labels are drawn from the
// model throughout, so the answer is about the covariance alone.

namespace tapdyn {

/// Draws of labels on the covariance itself, and matched surrogates: Haar rotations of its own
/// eigenvalues, each with one draw. The median of the first is set against the range of the second.
constexpr std::size_t kLabelDraws = 9, kSurrogates = 99;

/// The steps of each of these runs.
constexpr std::size_t kReplicateSteps = 20;

/// What the model and the theory say about a covariance K = F F^T.
struct Hypothesis {
  MatrixView f;
  const Likelihood& likelihood;
  ReplicaSolution rs;
  MatrixView c_rho;  ///< Predicted; empty if the recursion failed.
  std::uint64_t seed;
  ConstSpan eigenvalues = {};  ///< Those of F^T F, if they are at hand.
};

/// The eigenvalues of F^T F, none below 0. They are those of K, but for zeros.
std::vector<double> factor_eigenvalues(MatrixView f);

/// Labels from the model: draw `index` of those that the seed names.
Vector model_labels(const Hypothesis& model, std::size_t index);

/// A measured value, beside the range that matched instances give.
struct Check {
  double value = 0, low = 0, high = 0;
  [[nodiscard]] bool passes() const { return value >= low && value <= high; }
};

/// One run of eq. 15 on labels from the model.
struct Replicate {
  Vector delta;        ///< Delta(t, t - 1); shorter if the run diverged.
  double rate = 0;     ///< 0 if too fast to fit, and infinite if the run diverged.
  double c_error = 0;  ///< The worst relative error of C_rho(t, s), for t, s <= 10.
};

struct Invariance {
  Vector diagonal;     ///< Of K (lambda K + I)^-1, over its mean chi. The algorithm takes it for 1.
  double haar_spread;  ///< Its standard deviation under a Haar rotation.
  Check spread, rate;
  std::optional<Check> c_error;  ///< Nothing without a prediction.
  std::vector<Replicate> own, surrogates;

  [[nodiscard]] bool passes() const {
    return spread.passes() && rate.passes() && (!c_error || c_error->passes());
  }
};

Invariance test_invariance(const Hypothesis& model, Covariance& covariance);

/// The median of `own`, and the range of `matched` without its lowest and highest 2%. A NaN among
/// them makes the value NaN, which does not pass.
Check rank_check(std::vector<double> own, std::vector<double> matched);

}  // namespace tapdyn

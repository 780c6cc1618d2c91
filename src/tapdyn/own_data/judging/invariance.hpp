#pragma once

#include <optional>
#include <vector>

#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/numeric/array.hpp"
#include "tapdyn/theory/rates.hpp"

// Tests whether a user's covariance behaves like a rotation-invariant one, as the theory assumes.
// It is compared with surrogates: matrices with the same eigenvalues and Haar-random eigenvectors.
// All labels are drawn from the model, so the answer depends on the covariance alone.

namespace tapdyn {

/// The algorithm is run on kLabelDraws sets of labels with the user's covariance, and on one set
/// with each of kSurrogates surrogates. The median result on the user's covariance is compared with
/// the range of the results on the surrogates.
constexpr std::size_t kLabelDraws = 9, kSurrogates = 99;

/// The number of steps in each run of the test, on the user's covariance or on a surrogate.
constexpr std::size_t kReplicateSteps = 20;

/// The inputs of the tests on a user's data: a factor F of the covariance K = F F^T, the
/// likelihood, and the theory's predictions for that covariance and likelihood.
struct Hypothesis {
  MatrixView f;
  const Likelihood& likelihood;
  ReplicaSolution rs;

  /// The predicted C_rho. It is empty if the theory's recursion (eqs. 27-29) could not be computed.
  MatrixView c_rho;

  std::uint64_t seed;

  /// The eigenvalues of F^T F, where K = F F^T is the covariance. If this is left empty, the test
  /// computes them.
  ConstSpan eigenvalues = {};
};

/// Returns the eigenvalues of F^T F, whose nonzero values are those of the covariance K = F F^T. An
/// eigenvalue that rounding has made negative is set to 0.
std::vector<double> factor_eigenvalues(MatrixView f);

/// Draws theta and then labels from the model. Each `index` gives an independent draw.
Vector model_labels(const Hypothesis& model, std::size_t index);

/// A measured value, and the range in which it should lie if the tested assumption holds.
struct Check {
  double value = 0, low = 0, high = 0;
  [[nodiscard]] bool passes() const { return value >= low && value <= high; }
};

/// The measurements from one run of the fixed-matrix algorithm (eq. 15), on labels that were drawn
/// from the model.
struct Replicate {
  /// The squared step Delta(t, t - 1) for each t. The list ends early if the run diverged.
  Vector delta;

  /// The measured rate of convergence. It is 0 if the run converged too fast for a fit, and
  /// infinite if the run diverged.
  double rate = 0;

  /// The largest relative difference between the measured and the predicted C_rho(t, s), over all
  /// t, s <= 10.
  double c_error = 0;
};

struct Invariance {
  /// The diagonal entries of K (lambda K + I)^-1, divided by their mean, which is chi. The
  /// fixed-matrix algorithm assumes that all these ratios are 1.
  Vector diagonal;

  /// The standard deviation that the entries of `diagonal` would have if the covariance's
  /// eigenvectors were Haar-random.
  double haar_spread;

  Check spread, rate;

  /// The check of the measured C_rho against the predicted one. It is absent if the theory gave no
  /// prediction.
  std::optional<Check> c_error;

  std::vector<Replicate> own, surrogates;

  [[nodiscard]] bool passes() const {
    return spread.passes() && rate.passes() && (!c_error || c_error->passes());
  }
};

Invariance test_invariance(const Hypothesis& model, Covariance& covariance);

/// Checks whether the median of `own` lies within the range of `matched`, after the lowest 2% and
/// the highest 2% of `matched` are dropped. In the invariance test, `own` holds the results on the
/// user's covariance, and `matched` those on the surrogates. A NaN in either list fails the check.
Check rank_check(std::vector<double> own, std::vector<double> matched);

}  // namespace tapdyn

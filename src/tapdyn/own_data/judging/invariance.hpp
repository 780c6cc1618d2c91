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

/// What the model and the theory say about a covariance K = F F^T.
struct Hypothesis {
  MatrixView f;
  const Likelihood& likelihood;
  ReplicaSolution rs;
  MatrixView c_rho;  ///< The predicted C_rho; empty if the theory's recursion failed.
  std::uint64_t seed;

  /// The eigenvalues of F^T F; if empty, they are computed when needed.
  ConstSpan eigenvalues = {};
};

/// The eigenvalues of F^T F, with negative rounding errors set to 0. K has the same nonzero
/// eigenvalues.
std::vector<double> factor_eigenvalues(MatrixView f);

/// Draws theta and then labels from the model. Each `index` gives an independent draw.
Vector model_labels(const Hypothesis& model, std::size_t index);

/// A measured value, and the range in which it should lie if the tested assumption holds.
struct Check {
  double value = 0, low = 0, high = 0;
  [[nodiscard]] bool passes() const { return value >= low && value <= high; }
};

/// One run of eq. 15 on labels from the model.
struct Replicate {
  Vector delta;        ///< Delta(t, t - 1); shorter if the run diverged.
  double rate = 0;     ///< The fitted rate: 0 if too fast to fit, infinite if the run diverged.
  double c_error = 0;  ///< The worst relative error of C_rho(t, s), for t, s <= 10.
};

struct Invariance {
  /// The diagonal of K (lambda K + I)^-1, divided by its mean chi. The algorithm assumes that every
  /// entry is 1.
  Vector diagonal;

  double haar_spread;  ///< The standard deviation of `diagonal` under a Haar rotation.
  Check spread, rate;
  std::optional<Check> c_error;  ///< The error of C_rho; nothing if C_rho was not predicted.
  std::vector<Replicate> own, surrogates;

  [[nodiscard]] bool passes() const {
    return spread.passes() && rate.passes() && (!c_error || c_error->passes());
  }
};

Invariance test_invariance(const Hypothesis& model, Covariance& covariance);

/// Compares the median of `own` with the range of `matched`, less its lowest and highest 2%. A NaN
/// in either list makes the value NaN, and the check then fails.
Check rank_check(std::vector<double> own, std::vector<double> matched);

}  // namespace tapdyn

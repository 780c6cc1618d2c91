#pragma once

#include <optional>

#include "tapdyn/own_data/judging/label_fit.hpp"
#include "tapdyn/store/record_writer.hpp"

// Collects what `make analyse` finds out about a user's data: whether the model fits, whether the
// theory applies, and which algorithm to use. EP's posterior serves as the reference.

namespace tapdyn {

/// An algorithm counts as usable if its posterior mean differs from EP's by at most this many
/// posterior standard deviations. Such a difference raises the expected squared error in theta by a
/// fraction of at most 0.25^2 = 1/16.
constexpr double kCloseToEp = 0.25;

/// An algorithm's posterior mean counts as equal to EP's if they differ by less than this many
/// posterior standard deviations. Printed with two decimals, such a difference is 0.00.
constexpr double kSameAsEp = 0.005;

/// The largest relative error in the predicted C_rho that is tolerated on the surrogates. They are
/// rotation-invariant by construction, so the theory should fit them if N is large enough. A larger
/// error means that the data have too few samples or features to test the theory.
constexpr double kMostTheoryError = 0.5;

/// The result of the fixed-matrix algorithm or of VAMP on the run's labels, and the distance of its
/// posterior mean m from EP's.
struct Candidate {
  /// Why the algorithm stopped, such as "converged". The text comes from describe(Stop).
  std::string stop;

  std::size_t steps = 0;
  Vector m = {};

  /// The relative distance |m - m_EP|/|m_EP| from EP's posterior mean m_EP. It is NaN if m_EP is
  /// too close to 0 for EP to resolve.
  double distance = 0;

  /// The distance from EP's posterior mean m_EP, in units of posterior standard deviations:
  /// |m - m_EP|/sqrt(sum of EP's posterior variances).
  double deviations = 0;

  [[nodiscard]] bool usable() const { return stop == "converged" && deviations <= kCloseToEp; }
  [[nodiscard]] bool same_as_ep() const { return usable() && deviations < kSameAsEp; }
};

/// What the theory predicts for the user's covariance.
struct TheoryForecast {
  bool without_intercept = false;  ///< Whether the intercept was removed from the covariance first.
  double rate = 0;

  /// The predicted squared step Delta(t, t - 1) for each t. It is empty if the theory's recursion
  /// (eqs. 27-29) could not be computed.
  Vector delta = {};

  /// The error message if the theory's recursion (eqs. 27-29) failed, and otherwise empty.
  std::string failure = {};
};

/// Whether the theory applies to a run, and which algorithm to use on it.
struct Findings {
  Invariance invariance;

  /// The tests of whether the labels fit the model. They are absent if EP did not converge.
  std::optional<LabelFit> labels;

  Candidate fixed, vamp;
  EpFit ep;
  TheoryForecast theory = {};
  Skill skill = {};

  [[nodiscard]] Answer labels_fit() const;
  [[nodiscard]] Answer rotation_invariant() const;

  /// Answers whether the theory predicts the rate and C_rho on the user's covariance as accurately
  /// as it does on rotation-invariant covariances. The answer can be yes even if the user's
  /// covariance is not rotation-invariant.
  [[nodiscard]] Answer theory_holds() const;

  /// The cheapest algorithm whose result can be trusted: "fixed", "vamp" or "ep". It is "none" if
  /// EP did not converge.
  [[nodiscard]] std::string_view recommendation() const;
};

/// Returns the answer as text: "yes", "no", "too few samples to tell" or "unknown".
std::string_view describe(Answer answer);

/// Runs all the tests of `make analyse` on `run`. The fixed-matrix algorithm, VAMP and EP must
/// already have been run on it. Their three records are listed as inputs of the record `out`.
Findings examine(const RunDirectory& run, RecordWriter& out);

/// Returns the findings as the JSON entries that are written to analysis.json.
Json findings_results(const RunDirectory& run, const Findings& findings);

}  // namespace tapdyn

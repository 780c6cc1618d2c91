#pragma once

#include <optional>

#include "tapdyn/own_data/judging/label_fit.hpp"
#include "tapdyn/store/record_writer.hpp"

// Collects what `make analyse` finds out about a user's data: whether the model fits, whether the
// theory applies, and which algorithm to use. EP's posterior serves as the reference.

namespace tapdyn {

/// An algorithm is usable if its mean is within this many posterior standard deviations of EP's.
/// That adds at most 0.25^2 = 1/16 to the expected squared error of theta, in relative terms.
constexpr double kCloseToEp = 0.25;

/// A mean within this many posterior standard deviations of EP's counts as equal to it. The verdict
/// prints such a distance as 0.00.
constexpr double kSameAsEp = 0.005;

/// The theory can be tested only if the relative error of its C_rho on the surrogates is at most
/// this value. The surrogates are rotation-invariant by construction, so a larger error on them
/// shows that the data have too few samples or features for a theory of the large-N limit.
constexpr double kMostTheoryError = 0.5;

/// One algorithm's result on the run's own labels, and its distance from EP's.
struct Candidate {
  std::string stop;  ///< How the run ended, in the words of describe(Stop).
  std::size_t steps = 0;
  Vector m = {};
  double distance = 0;    ///< |m - m_EP|/|m_EP|; NaN if m_EP is 0 to EP's accuracy.
  double deviations = 0;  ///< |m - m_EP|/sqrt(sum of EP's posterior variances).

  [[nodiscard]] bool usable() const { return stop == "converged" && deviations <= kCloseToEp; }
  [[nodiscard]] bool same_as_ep() const { return usable() && deviations < kSameAsEp; }
};

/// What the theory predicts for the user's covariance.
struct TheoryForecast {
  bool without_intercept = false;  ///< Whether the intercept was removed from the covariance first.
  double rate = 0;
  Vector delta = {};         ///< Delta(t, t - 1); empty if the recursion failed.
  std::string failure = {};  ///< Why the recursion failed, if it did.
};

/// Whether the theory applies to a run, and which algorithm to use on it.
struct Findings {
  Invariance invariance;
  std::optional<LabelFit> labels;  ///< Nothing unless EP converged.
  Candidate fixed, vamp;
  EpFit ep;
  TheoryForecast theory = {};
  Skill skill = {};

  [[nodiscard]] Answer labels_fit() const;
  [[nodiscard]] Answer rotation_invariant() const;

  /// Whether the measured rate and C_rho are as close to the theory as they are for
  /// rotation-invariant covariances. A covariance that is not invariant may pass too.
  [[nodiscard]] Answer theory_holds() const;

  /// The cheapest algorithm whose result can be trusted: "fixed", "vamp" or "ep". It is "none" if
  /// EP did not converge.
  [[nodiscard]] std::string_view recommendation() const;
};

/// "yes", "no", "too few samples to tell" or "unknown".
std::string_view describe(Answer answer);

/// Makes all the tests on a run. The fixed-matrix algorithm, VAMP and EP must have been run
/// already; their records are entered as inputs of `out`.
Findings examine(const RunDirectory& run, RecordWriter& out);

/// The entries of analysis.json.
Json findings_results(const RunDirectory& run, const Findings& findings);

}  // namespace tapdyn

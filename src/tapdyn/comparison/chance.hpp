// The verdict on one run: whether chance explains its distance from the theory.
//
// A measurement may differ from its prediction by five standard deviations of the surrogate runs
// (surrogates.hpp), plus small terms for finite N and for the theory's numerical accuracy. That sum
// is called the allowance. docs/method.md, "The verdict on one run", gives the reasons.

#pragma once

#include "tapdyn/comparison/surrogates.hpp"
#include "tapdyn/comparison/window.hpp"

namespace tapdyn {

enum class Verdict { kAgrees, kDisagrees, kTooSmallToTell, kNoEstimate };
std::string_view describe(Verdict verdict);

/// Returns the verdict on a measurement that differs from its prediction by `error`:
/// - kDisagrees if |error| exceeds `allowed`, or is NaN;
/// - otherwise kTooSmallToTell if `allowed` >= `widest`, since such a loose test proves little;
/// - otherwise kAgrees.
Verdict verdict_on(double error, double allowed, double widest);

/// Returns 0.2 max(1, -ln rate), the limit on how much relative error a test of the rate may allow.
/// A test that allows more gives the verdict "too small to tell" instead of "agrees". In other
/// words, a run must determine either the rate or its logarithm to within 20%. The logarithm
/// matters because it sets the number of steps to convergence.
double widest_rate_error(double rate);

/// If a test of the plateau allows this much relative error (100%) or more, its verdict is "too
/// small to tell" instead of "agrees". Such a loose test would accept even a run that has
/// converged, with Delta = 0.
constexpr double kWidestPlateauError = 1;

/// An extra relative error that is allowed when Delta or its rate is compared with the theory. It
/// covers two numerical errors: the predicted Delta is not computed exactly, and rounding can
/// affect the last points of a fit.
constexpr double kRateAccuracy = 1e-3;

/// A measurement may differ from its prediction by this many standard deviations of the surrogate
/// runs. By Student's t distribution, a correct measurement exceeds this limit once in 120,000. The
/// limit is so wide because each run is judged on about 60 measurements.
constexpr double kAllowedDeviations = 5;

/// Returns 5/n, an extra relative error that is allowed in a measurement. The argument `dimension`
/// is the effective dimension n. The extra error covers terms of order 1/N, which the theory leaves
/// out. Such terms bias even a quantity that does not vary from one instance to another.
double finite_size_allowance(double dimension);

/// A run's posterior mean m is reported as a "wrong mean" if its squared error is more than this
/// many times the squared error of the TAP solution. The excess must also be more than chance
/// explains.
constexpr double kWrongMean = 1.5;

/// The measurements of a run's surrogates, which show how much the run varies by chance.
///
/// If the real run is large, its surrogates have fewer samples, so that their cost does not grow
/// with N. Runs with fewer samples vary more. To correct for that, a standard deviation over the
/// surrogates is multiplied by shrink = sqrt(samples of a surrogate/N).
struct Scatter {
  std::vector<MeasuredRun> runs;
  double shrink = 1;
};

/// Runs and measures the surrogates of a real run that has `samples` samples. `plan` gives their
/// spectrum and their number of steps. Surrogates that diverge are left out, because a real run is
/// judged only if it does not diverge. The result is empty if the surrogates would have too few
/// features.
Scatter draw_scatter(RunPlan plan, std::size_t samples);

/// One value of kappa, C_rho or Delta in the first steps of a run, as predicted and as measured.
struct EarlyEntry {
  enum class Kind { kKappa, kCovariance, kDelta } kind;
  std::size_t t, s;  ///< The times in C_rho(t, s). For kappa and Delta, s = t.
  double predicted, measured;
  /// The prediction's error divided by the allowed error. A ratio above 1 is more than chance
  /// explains.
  double error_over_allowance;
};

/// The verdict on one run, and the numbers from which the verdict was reached.
struct Judgement {
  Verdict verdict = Verdict::kNoEstimate;
  /// The worst ratio of an error to its allowed error, among the values of kappa, C_rho and Delta
  /// in the first steps. If this ratio exceeds 1, the verdict is "disagrees".
  double early_strain = 0;
  double late_allowed = 0;  ///< The relative error that is allowed in the measured rate or plateau.
  /// The earliest value of kappa, C_rho or Delta whose error is more than chance explains, if any.
  std::optional<EarlyEntry> first_out = {};
};

/// Returns the verdict on a run, given the theory's predictions `c_rho`, `delta` and `kappa`. Omit
/// `kappa` if the run's true theta is unknown.
///
/// The allowed errors come from the standard deviations of the surrogate runs about their own mean.
/// The surrogates' distance from the theory is not used, because a wrong theory would then be
/// allowed larger errors, and would pass.
Judgement judge_run(MatrixView c_rho, ConstSpan delta, const Measurement& measured,
                    const std::optional<LateFit>& late, const Scatter& scatter,
                    const RunScale& scale, ConstSpan kappa = {});

}  // namespace tapdyn

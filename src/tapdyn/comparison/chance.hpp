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

/// kDisagrees if |error| exceeds `allowed`, or is NaN. Otherwise kAgrees, unless `allowed` is at
/// least `widest`: so wide an allowance tests little, and the verdict is kTooSmallToTell.
Verdict verdict_on(double error, double allowed, double widest);

/// Returns the limit on the allowance for a rate's relative error. With a wider allowance, the
/// verdict is "too small to tell" instead of "agrees". The limit is 0.2 max(1, -ln rate), so the
/// run must determine to within 20% either the rate or its logarithm. The logarithm matters because
/// it sets the number of steps to convergence.
double widest_rate_error(double rate);

/// The limit on the allowance for a plateau's relative error. With a wider allowance, the verdict
/// is "too small to tell" instead of "agrees". An allowance of 100% would accept even a run that
/// has converged, with Delta = 0.
constexpr double kWidestPlateauError = 1;

/// The relative error allowed for numerical inaccuracy: that of the theory's Delta, and that of a
/// fit whose last points are near rounding error.
constexpr double kRateAccuracy = 1e-3;

/// The relative error allowed for terms of order 1/N, which the theory leaves out. Such terms bias
/// a number even where it does not scatter. `directions` is the effective dimension,
/// RunScale::directions.
double finite_size_allowance(double directions);

/// The estimate m is reported as a "wrong mean" if its squared error exceeds the TAP solution's by
/// this factor, and by more than chance explains.
constexpr double kWrongMean = 1.5;

/// The measured surrogates of a run. Those of a large run have fewer samples than the run, so that
/// their cost does not grow with N. Smaller runs scatter more, so the surrogates' scatter is
/// multiplied by `shrink`, which is sqrt(samples of a surrogate/N).
struct Scatter {
  std::vector<MeasuredRun> runs;
  double shrink = 1;
};

/// Runs surrogates with the plan's spectrum and steps, for a run of this many samples. Surrogates
/// that diverge are left out, since a run that diverges is not judged either. The result is empty
/// if the surrogates would have too few features.
Scatter draw_scatter(RunPlan plan, std::size_t samples);

/// One number at an early time, beside its prediction.
struct EarlyEntry {
  enum class Kind { kKappa, kCovariance, kDelta } kind;
  std::size_t t, s;  ///< Only a covariance has a second time.
  double predicted, measured;
  double error_over_allowance;  ///< Above 1, chance does not explain the error.
};

/// The verdict on one run, with the numbers that it rests on.
struct Judgement {
  Verdict verdict = Verdict::kNoEstimate;
  /// The largest ratio of an error to its allowance among the early entries. Above 1, the run
  /// disagrees.
  double early_strain = 0;
  double late_allowed = 0;  ///< The relative error allowed to the rate or the plateau.
  std::optional<EarlyEntry> first_out = {};  ///< The earliest entry that chance does not explain.
};

/// Judges a run against the theory's predictions `c_rho`, `delta` and `kappa`. Leave out kappa if
/// the run's true theta is unknown. The allowances use only the surrogates' scatter about their own
/// mean. If they used the surrogates' distance from the theory, a wrong theory would widen its own
/// allowance and pass.
Judgement judge_run(MatrixView c_rho, ConstSpan delta, const Measurement& measured,
                    const std::optional<LateFit>& late, const Scatter& scatter,
                    const RunScale& scale, ConstSpan kappa = {});

}  // namespace tapdyn

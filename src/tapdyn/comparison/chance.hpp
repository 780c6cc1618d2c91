#pragma once

#include "tapdyn/comparison/surrogates.hpp"
#include "tapdyn/comparison/window.hpp"

// The verdict on one run: whether chance explains its distance from the theory.

namespace tapdyn {

enum class Verdict { kAgrees, kDisagrees, kTooSmallToTell, kNoEstimate };
std::string_view describe(Verdict verdict);

/// Agreement means little once the allowance is as wide as `widest`. A NaN disagrees.
Verdict verdict_on(double error, double allowed, double widest);

/// The allowance must fix a rate to a fifth, or else the count of steps, which goes as 1/ln(rate).
double widest_rate_error(double rate);

/// And that of a plateau must exclude a run that came to rest.
constexpr double kWidestPlateauError = 1;

/// Of the theory's Delta, and of a fit that goes down to near rounding.
constexpr double kRateAccuracy = 1e-3;

/// The relative error allowed for terms of order 1/N, which the theory leaves out. They bias a
/// number even where it does not scatter. `directions` is that of RunScale.
double finite_size_allowance(double directions);

/// A mean is wrong if its squared error is this many times the TAP solution's, beyond chance.
constexpr double kWrongMean = 1.5;

/// Surrogates of a run. They have fewer samples where the run has many, so that their cost does not
/// grow with N; their scatter is then multiplied by `shrink`, the root of the ratio.
struct Scatter {
  std::vector<MeasuredRun> runs;
  double shrink = 1;
};

/// Of the plan's spectrum and steps. Those that diverge are left out, as such a run is not judged.
Scatter draw_scatter(RunPlan plan, std::size_t samples);

/// One number at an early time, beside its prediction.
struct EarlyEntry {
  enum class Kind { kKappa, kCovariance, kDelta } kind;
  std::size_t t, s;  ///< Only a covariance has a second time.
  double predicted, measured;
  double error_over_allowance;  ///< Above 1, chance does not explain the error.
};

struct Judgement {
  Verdict verdict = Verdict::kNoEstimate;
  double early_strain = 0;  ///< The largest error_over_allowance of any early entry.
  double late_allowed = 0;  ///< The relative error allowed to the rate or the plateau.
  std::optional<EarlyEntry> first_out = {};  ///< The earliest entry that chance does not explain.
};

/// Judges a run by the theory's `c_rho`, `delta` and `kappa`. Leave out kappa for a run without a
/// theta. Only the surrogates' scatter about their own mean is used: their distance from the theory
/// would excuse a wrong theory.
Judgement judge_run(MatrixView c_rho, ConstSpan delta, const Measurement& measured,
                    const std::optional<LateFit>& late, const Scatter& scatter,
                    const RunScale& scale, ConstSpan kappa = {});

}  // namespace tapdyn

// Implements chance.hpp: the verdict on one run.

#include "tapdyn/comparison/chance.hpp"

#include <bit>

#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/measure/rse.hpp"
#include "tapdyn/measure/statistics.hpp"

namespace tapdyn {
namespace {

/// The number of surrogate runs. With 48 runs, the standard deviation of a measurement is estimated
/// to within about 10%.
constexpr std::size_t kScatterRuns = 48;

/// The limit on the cost of one surrogate run, counted as samples times steps. If the real run
/// exceeds this limit, its surrogates are given fewer samples than the real run has.
constexpr std::size_t kMostWork = 8192 * 40;

/// A quantity's standard deviation is estimated only if at least this many surrogate runs, a third
/// of the total, give a value for it. A surrogate gives no value if it diverges, for example. With
/// fewer values the estimate would be noisy, and would rest on untypical runs.
constexpr std::size_t kFewestValues = (kScatterRuns + 2) / 3;

/// The coefficient in widest_rate_error(). A run can get the verdict "agrees" only if the relative
/// error that is allowed in its rate is below 0.2 max(1, -ln rate). If more error were allowed, a
/// clearly wrong theory would pass too.
constexpr double kWidestRateShare = 0.2;

/// The allowed error of a rate is multiplied by kAllowanceAbove if the measured rate is above the
/// prediction, and by kAllowanceBelow if it is below. The factors differ because a measured rate
/// errs more upwards than downwards: at finite N, a few eigenvalues of a step's Jacobian have a
/// modulus above sqrt(mu_rho), and slow the convergence.
constexpr double kAllowanceAbove = 1.25, kAllowanceBelow = 0.75;

/// Surrogates that have fewer samples than the real run are used only if their effective dimension
/// is at least this value. A surrogate with only about one feature does not behave like the real
/// run.
constexpr double kLeastSurrogateDimension = 2;

using Statistic = std::function<std::optional<double>(const MeasuredRun&)>;

/// Evaluates `statistic` on each surrogate run, and returns two numbers:
/// - `value` is the mean over the surrogates.
/// - `error` is the largest error that chance explains in the real run. It equals
///   kAllowedDeviations standard deviations, scaled to the real run's N. It is infinite if too few
///   surrogates give a value.
Estimate allowed_to(const Statistic& statistic, const Scatter& scatter) {
  std::vector<double> values;
  for (const MeasuredRun& run : scatter.runs) {
    if (const auto value = statistic(run)) values.push_back(*value);
  }
  if (values.size() < kFewestValues) return {1, INFINITY};
  const Estimate mean = mean_of(values);
  return {mean.value, kAllowedDeviations * scatter.shrink * mean.error * std::sqrt(values.size())};
}

double relative(const Estimate& allowed) { return allowed.error / std::abs(allowed.value); }

/// Returns the largest error in ln(statistic) that chance explains, judging by the surrogate runs.
/// The logarithm is used because a positive statistic has a skewed distribution, whereas its
/// logarithm has a nearly symmetric one.
double allowed_to_log(const Statistic& statistic, const Scatter& scatter) {
  const auto logarithm = [&](const MeasuredRun& run) {
    const auto value = statistic(run);
    return value > 0 ? std::optional(std::log(*value)) : std::nullopt;
  };
  return allowed_to(logarithm, scatter).error;
}

/// The theory's predictions of C_rho, Delta and kappa, for comparison with a run's first steps.
struct EarlyTheory {
  MatrixView c_rho;
  ConstSpan delta, kappa;
  std::size_t last_delta;  ///< The measured Delta(t) is compared with the theory up to this time t.
};

/// Compares the measured kappa, C_rho and Delta with the theory over the first kEarlyTimes steps.
/// Returns one entry for each number that is compared, in order of time. The error allowed in each
/// number comes from the scatter of the surrogate runs, plus the relative error `finite_size`.
std::vector<EarlyEntry> early_entries(const EarlyTheory& theory, const Measurement& measured,
                                      const Scatter& scatter, double finite_size) {
  using Kind = EarlyEntry::Kind;
  std::vector<EarlyEntry> entries;
  const auto over = [](double error, double allowed) {
    return std::isnan(error) ? INFINITY : std::abs(error) / allowed;
  };
  const auto add = [&](Kind kind, std::size_t t, std::size_t s, double predicted,
                       const auto& read) {
    const auto of_surrogate = [&](const MeasuredRun& run) { return read(run.measured); };
    const double allowed =
        allowed_to(of_surrogate, scatter).error + finite_size * std::abs(predicted);
    entries.push_back(
        {kind, t, s, predicted, read(measured), over(read(measured) - predicted, allowed)});
  };
  for (std::size_t t = 1; t < std::min(kEarlyTimes + 1, theory.delta.size()); ++t) {
    if (!theory.kappa.empty() && theory.kappa[t] != 0) {
      add(Kind::kKappa, t, t, theory.kappa[t], [&](const Measurement& m) { return m.kappa[t]; });
    }
    for (std::size_t s = 1; s <= t && theory.c_rho(t, s) != 0; ++s) {
      add(Kind::kCovariance, t, s, theory.c_rho(t, s),
          [&](const Measurement& m) { return m.c_rho(t, s); });
    }
    if (t > theory.last_delta) continue;
    const auto step = [&](const MeasuredRun& run) { return run.measured.delta[t]; };
    entries.push_back({Kind::kDelta, t, t, theory.delta[t], measured.delta[t],
                       over(std::log(measured.delta[t] / theory.delta[t]),
                            allowed_to_log(step, scatter) + finite_size + kRateAccuracy)});
  }
  return entries;
}

}  // namespace

std::string_view describe(Verdict verdict) {
  constexpr std::array kWords{"agrees", "disagrees", "too small to tell", "no estimate"};
  return kWords.at(static_cast<std::size_t>(verdict));
}

double widest_rate_error(double rate) { return kWidestRateShare * std::max(1.0, -std::log(rate)); }

double finite_size_allowance(double dimension) { return kAllowedDeviations / dimension; }

Verdict verdict_on(double error, double allowed, double widest) {
  if (!(std::abs(error) <= allowed)) return Verdict::kDisagrees;
  return allowed < widest ? Verdict::kAgrees : Verdict::kTooSmallToTell;
}

Scatter draw_scatter(RunPlan plan, std::size_t samples) {
  // A surrogate has at most kMostWork/steps samples. In that formula `steps` is raised to at least
  // this value, so that even a short run's surrogates have at most 8192 samples.
  constexpr std::size_t kLeastStepsCounted = 40;
  const std::size_t n = std::bit_floor(
      std::min(samples, kMostWork / std::max(plan.options.steps, kLeastStepsCounted)));
  if (n < samples && RunScale(n, plan.given.rs).directions < kLeastSurrogateDimension) return {};
  const std::vector<double> eigenvalues = resampled(*plan.given.spectrum, n);
  if (eigenvalues[0] == 0) return {};
  std::vector<Spectrum::Atom> atoms;
  for (const double d : eigenvalues) {
    if (atoms.empty() || atoms.back().value != d) atoms.push_back({d, 0});
    atoms.back().share += 1 / static_cast<double>(n);
  }
  const DiscreteSpectrum spectrum(std::move(atoms));
  plan.given.spectrum = &spectrum;
  // chi is recomputed for the surrogates' eigenvalues, so that their matrix A has zero trace.
  plan.given.rs.chi = spectrum.traces(plan.given.rs.lambda).first;

  Scatter scatter{run_surrogates(plan, fast_rotation(eigenvalues), kScatterRuns),
                  std::sqrt(static_cast<double>(n) / static_cast<double>(samples))};
  std::erase_if(scatter.runs, [](const auto& run) { return run.outcome.stop == Stop::kDiverged; });
  return scatter;
}

Judgement judge_run(MatrixView c_rho, ConstSpan delta, const Measurement& measured,
                    const std::optional<LateFit>& late, const Scatter& scatter,
                    const RunScale& scale, ConstSpan kappa) {
  const double floor = finite_size_allowance(scale.directions);
  // The measured Delta(t) is compared with the theory at each t = 1, ..., last. `last` is 4, or the
  // end of the fit window if that is earlier. Two cases give last = 0, which skips the comparison:
  // there is no window, or VAMP's outlier dominates Delta in the window.
  const std::size_t last =
      late && !late->slow_mode_leads ? std::min(late->window.last, kFitStart - 1) : 0;
  Judgement out{Verdict::kNoEstimate};
  for (const EarlyEntry& entry :
       early_entries({c_rho, delta, kappa, last}, measured, scatter, floor)) {
    out.early_strain = std::max(out.early_strain, entry.error_over_allowance);
    if (entry.error_over_allowance > 1 && !out.first_out) out.first_out = entry;
  }
  if (late && !scatter.runs.empty()) {
    const auto read = [&](const MeasuredRun& run) { return late->window.read(run.measured.delta); };
    const bool plateau = late->window.plateau;
    const double ratio = late->measured / late->predicted;
    const double allowed =
        floor + kRateAccuracy +
        (plateau ? relative(allowed_to(read, scatter)) : allowed_to_log(read, scatter));
    const double side = plateau ? 1 : ratio > 1 ? kAllowanceAbove : kAllowanceBelow;
    out.late_allowed =
        plateau ? allowed : std::abs(std::expm1(std::copysign(side * allowed, ratio - 1)));
    out.verdict =
        plateau ? verdict_on(ratio - 1, allowed, kWidestPlateauError)
                : verdict_on(std::log(ratio) / side, allowed, widest_rate_error(late->predicted));
  }
  if (out.early_strain > 1) out.verdict = Verdict::kDisagrees;
  return out;
}

}  // namespace tapdyn

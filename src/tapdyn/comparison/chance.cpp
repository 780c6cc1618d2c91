// Implements chance.hpp: the verdict on one run.

#include "tapdyn/comparison/chance.hpp"

#include <bit>

#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/measure/rse.hpp"
#include "tapdyn/measure/statistics.hpp"

namespace tapdyn {
namespace {

/// The count of surrogates. With 48, their standard deviation is known to about 10%.
constexpr std::size_t kScatterRuns = 48;

/// The most work in one surrogate run, as samples times steps. A larger run gets smaller
/// surrogates.
constexpr std::size_t kMostWork = 8192 * 40;

/// The error allowed, in standard deviations of the surrogates. By Student's t distribution, chance
/// puts one number in 120,000 further out, and a run is judged on about 60 numbers.
constexpr double kDeviations = 5;

/// The fewest surrogates from which a scatter is estimated. If under a third of them give a number,
/// as when the rest diverge, those are too few and too untypical.
constexpr std::size_t kFewestValues = (kScatterRuns + 2) / 3;

/// A run gets the verdict "agrees" only if the relative error allowed to its rate is below this
/// fraction, or for a rate below 1/e, below this fraction of |ln rate|. If more error were allowed,
/// a clearly wrong theory would pass too.
constexpr double kWidestRateShare = 0.2;

/// The error allowed to a rate is multiplied by the first factor if the measured rate is above the
/// prediction, and by the second if it is below. A few eigenvalues of a finite Jacobian lie outside
/// the circle of radius sqrt(mu_rho), so a measured rate errs more upwards than downwards.
constexpr double kAllowanceAbove = 1.25, kAllowanceBelow = 0.75;

/// The least effective dimension of a surrogate that is smaller than its run. With only a feature
/// or so, a surrogate does not behave like the run.
constexpr double kLeastSurrogateDimension = 2;

using Statistic = std::function<std::optional<double>(const MeasuredRun&)>;

/// Returns the mean of a statistic over the surrogates. The member `error` is the statistic's
/// allowance, which is the largest error that chance explains: kDeviations standard deviations,
/// scaled to the run's N. The allowance is infinite if too few surrogates give a value.
Estimate allowed_to(const Statistic& statistic, const Scatter& scatter) {
  std::vector<double> values;
  for (const MeasuredRun& run : scatter.runs) {
    if (const auto value = statistic(run)) values.push_back(*value);
  }
  if (values.size() < kFewestValues) return {1, INFINITY};
  const Estimate mean = mean_of(values);
  return {mean.value, kDeviations * scatter.shrink * mean.error * std::sqrt(values.size())};
}

double relative(const Estimate& allowed) { return allowed.error / std::abs(allowed.value); }

/// The allowance for the logarithm of a positive statistic. The logarithm scatters nearly
/// symmetrically, where the statistic itself does not.
double allowed_to_log(const Statistic& statistic, const Scatter& scatter) {
  const auto logarithm = [&](const MeasuredRun& run) {
    const auto value = statistic(run);
    return value > 0 ? std::optional(std::log(*value)) : std::nullopt;
  };
  return allowed_to(logarithm, scatter).error;
}

/// What the theory predicts at early times.
struct EarlyTheory {
  MatrixView c_rho;
  ConstSpan delta, kappa;
  std::size_t last_delta;  ///< The last time at which Delta is judged.
};

/// Compares the measured kappa, C_rho and Delta with the theory at the early times, and returns the
/// comparisons in order of time. `finite_size` is the relative error that is allowed in addition to
/// the scatter of the surrogates.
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

double finite_size_allowance(double directions) { return kDeviations / directions; }

Verdict verdict_on(double error, double allowed, double widest) {
  if (!(std::abs(error) <= allowed)) return Verdict::kDisagrees;
  return allowed < widest ? Verdict::kAgrees : Verdict::kTooSmallToTell;
}

Scatter draw_scatter(RunPlan plan, std::size_t samples) {
  // A shorter run counts as this many steps, so that no surrogate has over 8192 samples.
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
  // `last` is the last time at which Delta is compared with the theory step by step. It is at most
  // 4, and not past the window's end. It is 0, for no comparison, if there is no window or if
  // VAMP's outlier sets the rate in the window.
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

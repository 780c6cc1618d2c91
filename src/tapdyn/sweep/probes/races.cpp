// The probes that run several algorithms on one matrix, and count their steps.
//
// An algorithm may be run several times, with different options. The name of a reading starts with
// a prefix that says which options were used, as in "loose.vamp.steps". The prefix "race" means the
// stopping tolerance 1e-10, and "loose" means 1e-3.

#include <cmath>

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/sweep/probes/outlook.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {
namespace {

struct Race {
  const Trial& trial;
  Readings& out;
  std::unique_ptr<Covariance> covariance = trial.open(Lambdas::kMany);
  std::unique_ptr<Spectrum> spectrum = trial.spectrum();

  /// Runs one algorithm with `options`, and returns its final m. Adds the readings below. Their
  /// names start with `prefix`, a label for the options, and then the algorithm's name, as in
  /// "loose.vamp.steps".
  ///
  ///   steps      the number of steps taken, or options.steps if the run diverged
  ///   converged  1 if the run converged, and otherwise 0
  ///   error2     the squared error of m
  ///   rate       the geometric mean of the ratios of successive Deltas in the run's second half
  ///
  /// The rate is not computed with fit_rate(), because a fast run has too few steps for that fit.
  Vector run(std::string_view prefix, const Algorithm& algorithm,
             const IterationOptions& options) const {
    std::vector<double> last, delta;
    const Observer observe = [&](ConstSpan rho) {
      if (!last.empty()) delta.push_back(squared_distance(rho, last));
      last.assign(rho.begin(), rho.end());
    };
    const Outcome end = algorithm.iterate(*covariance, trial.denoiser(), {trial.rs, spectrum.get()},
                                          options, observe);
    const std::string name = fmt::format("{}.{}.", prefix, algorithm.name);
    out[name + "steps"] = {
        static_cast<double>(end.stop == Stop::kDiverged ? options.steps : end.steps)};
    out[name + "converged"] = {end.stop == Stop::kConverged ? 1.0 : 0.0};
    out[name + "error2"] = {squared_distance(end.m, trial.theta()) / trial.size()};
    std::vector<double>& rate = out[name + "rate"];
    if (const std::size_t half = delta.size() / 2; half > 0) {
      rate = {
          std::pow(delta.back() / delta[delta.size() - 1 - half], 1 / static_cast<double>(half))};
    }
    return end.m;
  }

  void run_all(std::string_view prefix, const IterationOptions& options) const {
    for (const Algorithm& algorithm : algorithms()) {
      if (algorithm.iterate != nullptr && algorithm.takes(trial.likelihood))
        run(prefix, algorithm, options);
    }
  }
};

}  // namespace

/// Runs every algorithm that supports the run's likelihood, with the stopping tolerance 1e-10. The
/// names of the resulting readings start with "race.", as in "race.vamp.steps".
void probe_race(const Trial& trial, Readings& out) { Race{trial, out}.run_all("race", kRace); }

/// Runs each algorithm four times: with the stopping tolerances 1e-10 and 1e-3, each without and
/// with Anderson's extrapolation. The names of the four runs' readings start with race, loose,
/// race.extrapolated and loose.extrapolated, where "race" means 1e-10. Besides the readings of
/// Race::run(), adds:
/// - a distance for each run, such as loose.vamp.distance. It is |m - m*|/|m*|, where m* is the
///   solution of the TAP equations, as found by plain VAMP with the tolerance 1e-10.
/// - binary: 1 if the labels are binary, and otherwise 0.
/// - mu_rho and mu_order: the predicted rates, from rs.json.
void probe_contest(const Trial& trial, Readings& out) {
  const Race race{trial, out};
  const Vector tap = race.run("race", find_algorithm("vamp"), kRace);
  for (auto [prefix, options] :
       {std::pair<std::string, IterationOptions>{"race", kRace}, {"loose", kLooseRace}}) {
    for (const std::size_t memory : {std::size_t{0}, kRaceMemory}) {
      options.extrapolate = memory;
      const std::string name = prefix + (memory > 0 ? ".extrapolated" : "");
      for (const Algorithm& algorithm : algorithms()) {
        if (algorithm.iterate == nullptr || !algorithm.takes(trial.likelihood)) continue;
        const bool done = name == "race" && algorithm.name == "vamp";
        const Vector m = done ? tap : race.run(name, algorithm, options);
        out[fmt::format("{}.{}.distance", name, algorithm.name)] = {
            std::sqrt(squared_distance(m, tap) / dot(tap, tap))};
      }
    }
  }
  out["binary"] = {trial.likelihood.binary() ? 1.0 : 0.0};
  out["mu_rho"] = {trial.rates.mu_rho};
  out["mu_order"] = {trial.rates.mu_order};
}

/// Runs every algorithm that supports the run's likelihood, with the stopping tolerance 1e-3. The
/// names of the resulting readings start with "loose.". Also runs lightly damped VAMP with the
/// tolerances 1e-10 and 1e-3, whose readings start with "race.damped." and "loose.damped.".
void probe_heats(const Trial& trial, Readings& out) {
  const Race race{trial, out};
  race.run_all("loose", kLooseRace);
  for (auto [prefix, options] : {std::pair{"race.damped", kRace}, {"loose.damped", kLooseRace}}) {
    options.damping = kLightDamping;
    race.run(prefix, find_algorithm("vamp"), options);
  }
}

/// Runs the pinned algorithm and VAMP, and adds their readings with the prefix "brief.". Each run
/// is limited to 25 steps, because rounding error can keep it from meeting its stopping tolerance.
///
/// Also adds the readings pinned.mse and pinned.rate. These are the final squared error and the
/// rate that the pinned algorithm's theory predicts. They should equal chi (eq. 11) and mu_rho
/// (eq. 33).
void probe_pinned(const Trial& trial, Readings& out) {
  trial.require_matched("pinned");
  const Algorithm& pinned = find_algorithm("pinned");
  const Race race{trial, out};
  for (const Algorithm& algorithm : {pinned, find_algorithm("vamp")}) {
    race.run("brief", algorithm, {.steps = 25, .tolerance = kRace.tolerance});
  }
  const auto limit = find_limit(pinned.theory(trial.likelihood, trial.truth(), {trial.rs}));
  if (!limit) throw RunError("the pinned algorithm's theory reaches no fixed point");
  out["pinned.mse"] = {limit->mse};
  out["pinned.mse.theory"] = {trial.rs.chi};
  out["pinned.rate"] = {limit->rates.rate()};
  out["pinned.rate.theory"] = out["brief.pinned.rate.theory"] = {trial.rates.mu_rho};
}

}  // namespace tapdyn

// The probes that run several algorithms on one matrix, and count their steps.
//
// A "heat" is one set of options, such as a tolerance, under which the algorithms are run. Its name
// begins the names of the readings. The heat `race` has the tolerance 1e-10, and `loose` has 1e-3.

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

  /// Runs one algorithm, and returns its m. Adds these readings, each after "HEAT.ALGORITHM.":
  ///
  ///   steps      the steps taken; for a run that diverged, the most that were allowed
  ///   converged  1 or 0
  ///   error2     the squared error of m
  ///   rate       the geometric mean of Delta's ratios over the second half of the steps
  ///
  /// The rate does not come from fit_rate(), because a fast run has too few steps for that.
  Vector run(std::string_view heat, const Algorithm& algorithm,
             const IterationOptions& options) const {
    std::vector<double> last, delta;
    const Observer observe = [&](ConstSpan rho) {
      if (!last.empty()) delta.push_back(squared_distance(rho, last));
      last.assign(rho.begin(), rho.end());
    };
    const Outcome end = algorithm.iterate(*covariance, trial.denoiser(), {trial.rs, spectrum.get()},
                                          options, observe);
    const std::string name = fmt::format("{}.{}.", heat, algorithm.name);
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

  void run_all(std::string_view heat, const IterationOptions& options) const {
    for (const Algorithm& algorithm : algorithms()) {
      if (algorithm.iterate != nullptr && algorithm.takes(trial.likelihood))
        run(heat, algorithm, options);
    }
  }
};

}  // namespace

/// Runs every algorithm that accepts the labels, in the heat `race`.
void probe_race(const Trial& trial, Readings& out) { Race{trial, out}.run_all("race", kRace); }

/// Runs the algorithms in the heats `race` and `loose`. Repeats each heat with Anderson's
/// extrapolation, under the name HEAT.extrapolated. Also adds these readings:
/// - HEAT.ALGORITHM.distance: |m - m*|/|m*|. Here m* is the result of VAMP without extrapolation in
///   the heat `race`, which serves as the solution of the TAP equations.
/// - binary: 1 if the labels are binary, and else 0.
/// - mu_rho and mu_order: the rates from rs.json.
void probe_contest(const Trial& trial, Readings& out) {
  const Race race{trial, out};
  const Vector tap = race.run("race", find_algorithm("vamp"), kRace);
  for (auto [heat, options] :
       {std::pair<std::string, IterationOptions>{"race", kRace}, {"loose", kLooseRace}}) {
    for (const std::size_t memory : {std::size_t{0}, kRaceMemory}) {
      options.extrapolate = memory;
      const std::string name = heat + (memory > 0 ? ".extrapolated" : "");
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

/// Runs every algorithm that accepts the labels in the heat `loose`. Also runs VAMP with light
/// damping to both tolerances, as the heats race.damped and loose.damped.
void probe_heats(const Trial& trial, Readings& out) {
  const Race race{trial, out};
  race.run_all("loose", kLooseRace);
  for (auto [heat, options] : {std::pair{"race.damped", kRace}, {"loose.damped", kLooseRace}}) {
    options.damping = kLightDamping;
    race.run(heat, find_algorithm("vamp"), options);
  }
}

/// Runs the pinned algorithm and VAMP in the heat `brief`. That heat has at most 25 steps, so it
/// ends even if rounding error keeps a run from meeting its stopping tolerance.
///
/// The readings pinned.mse and pinned.rate are the squared error and the rate at the limit of the
/// pinned algorithm's theory. They are compared with chi (eq. 11) and mu_rho (eq. 33).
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

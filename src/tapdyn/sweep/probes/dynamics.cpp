// The probes that compare a run's iterates with the theory. They measure the field in the first
// steps, the rate of convergence, and the limit that the run reaches.

#include <cmath>

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/measure/rse.hpp"
#include "tapdyn/measure/trajectory.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/theory/averages.hpp"
#include "tapdyn/theory/limit.hpp"
#include "tapdyn/theory/printed_hadamard.hpp"

namespace tapdyn {
namespace {

void add_mean_squared_relative_error(Readings& out, const std::string& name) {
  const Vector error = evaluate(adapt(out[name]) / adapt(out[name + ".theory"]) - 1);
  out[name + ".error2"] = {dot(error, error) / static_cast<double>(error.size())};
}

/// Adds two readings for the early times t <= kEarlyTimes, each with its prediction:
/// - c_rho: C_rho(t, s) for 1 <= s <= t, row by row.
/// - kappa: kappa(t).
void add_early_times(const Trial& trial, const Measurement& measured, Readings& out) {
  for (const char* name : {"kappa", "kappa.theory", "c_rho", "c_rho.theory"}) out[name] = {};
  for (std::size_t t = 1; t <= std::min(kEarlyTimes, trial.steps()); ++t) {
    out["kappa"].push_back(measured.kappa[t]);
    out["kappa.theory"].push_back(trial.kappa[t]);
    for (std::size_t s = 1; s <= t; ++s) {
      out["c_rho"].push_back(measured.c_rho(t, s));
      out["c_rho.theory"].push_back(trial.c_rho(t, s));
    }
  }
}

/// Returns the fraction of the sites at which rho and theta differ in sign. A site with rho = 0
/// counts as half an error.
double share_of_wrong_signs(ConstSpan rho, ConstSpan theta) {
  double wrong = 0;
  for (std::size_t i = 0; i < rho.size(); ++i) {
    wrong += rho[i] == 0 ? 0.5 : rho[i] * theta[i] < 0 ? 1 : 0;
  }
  return wrong / static_cast<double>(rho.size());
}

std::vector<double> listed(std::optional<double> value) {
  return value ? std::vector{*value} : std::vector<double>();
}

/// Returns the theory's Delta(t, infinity), the squared distance of rho(t) from the fixed point,
/// for t = 0, ..., last. The field at the late time `end` is used as the fixed point.
std::vector<double> predicted_distances(const Recursion& recursion, std::size_t last,
                                        std::size_t end) {
  // Once Delta(t, infinity) falls below this fraction of its value at t = 0, its later values are
  // extrapolated instead of computed. This avoids rounding error, which becomes visible at a
  // fraction of about 1e-24.
  constexpr double kResolved = 1e-18;
  std::vector steps{recursion.step(recursion.start())};
  while (steps.size() <= end) steps.push_back(recursion.step(steps.back().to));
  std::vector<double> delta;
  // `distance` is the mean square of phi(t) - phi(end). At t = 0 it equals C_phi(end, end), because
  // phi(0) = 0.
  double distance = steps[end].from.c_phi;
  for (std::size_t t = 0; t <= last; ++t) {
    if (t > 1 && delta[t - 1] < kResolved * delta[0]) {
      // Extrapolate Delta geometrically, with the ratio of its last two values.
      delta.push_back(square(delta[t - 1]) / delta[t - 2]);
      continue;
    }
    delta.push_back(recursion.delta(steps[t].from, steps[end].from, distance));
    distance = recursion.next_distance(steps[t], steps[end], distance);
  }
  return delta;
}

}  // namespace

/// Adds the readings c_rho and kappa, which list C_rho(t, s) and kappa(t) for the times up to
/// kEarlyTimes. Also adds c_rho.error2 and kappa.error2. Each is the relative squared error between
/// run and theory (eq. 44), averaged over those times.
void probe_covariance(const Trial& trial, Readings& out) {
  const std::size_t times = std::min(kEarlyTimes, trial.steps()) + 1;
  add_early_times(
      trial, measure_trajectory({trial.rho.data, times, trial.rho.columns}, trial.theta()), out);
  add_mean_squared_relative_error(out, "c_rho");
  add_mean_squared_relative_error(out, "kappa");
}

/// Fits the run's rate of convergence, and adds the readings that the verdict on a sweep needs:
///
///   c_rho, kappa     C_rho(t, s) and kappa(t), for the times up to kEarlyTimes
///   delta, variance  Delta(t, t - 1) and C_rho(t, t), from t = 1
///   window           the first and the last step in the fit
///   rate             the measured rate, fitted to the run's Delta over the window
///   rate.window      the rate fitted to the theory's Delta over the same window
///   rate.predicted   the prediction that the verdict compares `rate` with (see fit_late())
///   rate.shift       the bias of the fit, which is rate.window minus the theory's ratio
///                    Delta(t)/Delta(t - 1) in the last step
///   rate.theory      the late rate at the fixed point that the theory reaches
///   mu_rho, mu_order the values of these two rates at that fixed point
///   at               the AT value (the left side of eq. 37) at that fixed point
///   plateau          the mean of Delta over the window. It replaces `rate` if the fixed point is
///                    unstable
///   directions       the effective dimension, N/(1 + sigma_A^2)
void probe_rate(const Trial& trial, Readings& out) {
  const Measurement measured = measure_trajectory(trial.rho, trial.theta());
  const ConstSpan predicted = trial.delta.first(trial.steps() + 1);
  const RunScale scale(trial.spec.samples, trial.rs, trial.schedule);
  add_early_times(trial, measured, out);
  out["directions"] = {scale.directions};
  out["delta"].assign(measured.delta.begin() + 1, measured.delta.end());
  out["delta.theory"].assign(predicted.begin() + 1, predicted.end());
  for (std::size_t t = 1; t <= trial.steps(); ++t) {
    out["variance"].push_back(measured.c_rho(t, t));
    out["variance.theory"].push_back(trial.c_rho(t, t));
  }
  for (const char* name :
       {"mu_rho", "mu_order", "at", "rate.theory", "rate", "rate.shift", "rate.window",
        "rate.predicted", "plateau", "plateau.theory", "window"}) {
    out[name] = {};
  }
  const std::optional<LateTheory> limit = trial.limit().late;
  if (limit) {
    out["mu_rho"] = {limit->rates.mu_rho};
    out["mu_order"] = {limit->rates.mu_order};
    out["at"] = {limit->rates.at};
    if (limit->rates.mu_rho <= 1) out["rate.theory"] = listed(limit->rate);
  }

  const auto late = fit_late(limit, predicted, measured, scale);
  if (!late) return;
  const bool plateau = late->window.plateau;
  out["window"] = {static_cast<double>(late->window.first), static_cast<double>(late->window.last)};
  out[plateau ? "plateau" : "rate"] = {late->measured};
  out[plateau ? "plateau.theory" : "rate.predicted"] = {late->predicted};
  if (plateau) return;
  out["rate.window"] = {late->theory_fit};
  std::size_t last = trial.steps();
  // In a long run the predicted Delta underflows. Move `last` back to the last step before the
  // underflow.
  while (last > 1 && !std::isnormal(predicted[last])) --last;
  out["rate.shift"] = {late->theory_fit - predicted[last] / predicted[last - 1]};
}

/// Tests our special theory for model (ii) as the paper prints it (theory/printed_hadamard.hpp). In
/// that model each site has a "twin", another site with the same theta up to its sign. Adds the
/// measured C_rho and rate as the readings twins.c_rho and twins.rate, each with its prediction.
/// Adds nothing unless the run uses that model with N = 2K.
void probe_twins(const Trial& trial, Readings& out) {
  if (trial.spec.name != "hadamard-literal" || trial.spec.alpha() != 2) return;
  trial.require_matched("twins");
  const TwinPrediction theory = predict_twins(trial.likelihood, trial.rs, trial.steps());
  const Measurement measured = measure_trajectory(trial.rho, {});
  for (std::size_t t = 1; t <= std::min(kEarlyTimes, trial.steps()); ++t) {
    for (std::size_t s = 1; s <= t; ++s) {
      out["twins.c_rho"].push_back(measured.c_rho(t, s));
      out["twins.c_rho.theory"].push_back(theory.c_rho(t, s));
    }
  }
  const auto fit = fit_rate(measured.delta), ideal = fit_rate(theory.delta);
  if (!fit || !ideal) return;
  out["twins.rate"] = {fit->rate};
  out["twins.rate.theory"] = {ideal->rate};
}

/// Tests eq. 34 by fitting the rate at which Delta(t, infinity) falls. Delta(t, infinity) is the
/// squared distance of rho(t) from the run's last field. Adds these readings:
/// - rate: the fitted rate.
/// - rate.shift: the bias that the initial transient causes in the fit, according to the theory.
/// - mu_rho, mu_order: the predicted rates, from rs.json.
void probe_distance(const Trial& trial, Readings& out) {
  trial.require_matched("distance");
  // The run's last field is used as the fixed point. This is accurate enough, because the stopping
  // tolerance is far smaller than any distance that enters the fit of the rate.
  constexpr IterationOptions kToEnd{.steps = 200, .tolerance = 1e-14};
  std::vector<Vector> rho;
  run_fixed_matrix(*trial.open(Lambdas::kMany), trial.denoiser(), trial.rs, kToEnd,
                   [&](ConstSpan field) { rho.push_back(to_vector(field)); });
  std::vector<double> delta(rho.size());
  for (std::size_t t = 0; t < rho.size(); ++t) {
    delta[t] = squared_distance(rho[t], rho.back()) / trial.size();
  }
  const auto fit = fit_rate(delta, delta[0]);
  if (!fit) throw RunError("the probe distance found too few steps above rounding to fit a rate");
  const auto theory = predicted_distances({trial.likelihood, {trial.likelihood}, trial.rs},
                                          fit->last, 2 * rho.size());
  const RateFit ideal = fit_rate(theory).value_or(RateFit{NAN, NAN, 0, 1});
  out["rate"] = {fit->rate};
  out["rate.shift"] = {ideal.rate - theory[ideal.last] / theory[ideal.last - 1]};
  out["mu_rho"] = {trial.rates.mu_rho};
  out["mu_order"] = {trial.rates.mu_order};
}

/// Adds the reading `errors`: the squared error |m - theta|^2/N after each step, from t = 1.
void probe_errors(const Trial& trial, Readings& out) {
  if (trial.nu_measured.empty() && !trial.nu.empty() && trial.nu.front() != trial.nu.back()) {
    throw InputError(
        "the probe errors needs nu_measured.npy, which this run lacks; run iterate again");
  }
  const Recursion recursion(trial.likelihood, trial.truth(), trial.rs);
  Vector m = empty_vector(trial.spec.samples);
  for (std::size_t t = 1; t <= trial.steps(); ++t) {
    trial.denoiser()(trial.nu_measured.empty() ? trial.rs.nu : trial.nu_measured[t],
                     trial.rho.row(t), m);
    out["errors"].push_back(squared_distance(m, trial.theta()) / trial.size());
    out["errors.theory"].push_back(
        squared_error(recursion, {trial.kappa[t], std::max(trial.c_phi(t, t), 0.0),
                                  trial.nu.empty() ? trial.rs.nu : trial.nu[t]}));
  }
}

/// Compares the run's last field with the theory's limit. Adds these readings:
/// - mse: the squared error |m - theta|^2/N.
/// - leave_one_out, for binary labels: the fraction of sites where rho and theta differ in sign.
/// - chi: the replica solution's chi, from rs.json.
/// - prior_variance: the variance of one entry of theta.
///
/// If the model is matched, each average in eqs. 38-40 adds two more readings. For example,
/// limit.kappa is measured on the run's last field, and stationary.kappa is computed by the theory.
/// The prediction for both is the replica solution's value.
void probe_limit(const Trial& trial, Readings& out) {
  const ReplicaSolution& rs = trial.rs;
  const std::size_t last = trial.steps();
  const ConstSpan rho = trial.rho.row(last), theta = trial.theta();
  const double n = trial.size();
  Vector m = empty_vector(rho.size());
  const double eta = trial.denoiser()(trial.last_nu.value_or(rs.nu), rho, m);
  const Vector gamma = evaluate(m / eta - adapt(rho));
  out["mse"] = {squared_distance(m, theta) / n};
  out["mse.theory"] = trial.limit().mse;
  out["chi"] = {rs.chi};
  out["prior_variance"] = {trial.truth().scale * rs.q};
  if (trial.likelihood.binary()) {
    out["leave_one_out"] = {share_of_wrong_signs(rho, theta)};
    out["leave_one_out.theory"] = trial.limit().leave_one_out;
  }
  if (trial.teacher) return;

  const double kappa = dot(theta, rho) / dot(theta, theta);
  const Vector phi = trial.phi(last);
  const auto [E, theta_rs, site] =
      one_time(trial.likelihood, trial.likelihood, field_law(rs.q, rs.kappa, rs.kappa), rs.nu);
  const auto note = [&](const std::string& name, double measured, double theory, double replica) {
    out["limit." + name] = {measured};
    out["stationary." + name] = {theory};
    out["limit." + name + ".theory"] = out["stationary." + name + ".theory"] = {replica};
  };
  note("theta_gamma", dot(theta, gamma) / n, E(theta_rs * site.gamma(rs.chi)), rs.q * rs.lambda);
  note("gamma_gamma", dot(gamma, gamma) / n, E(xt::square(site.gamma(rs.chi))),
       rs.lambda + rs.q * square(rs.lambda));
  note("kappa", kappa, trial.kappa[last], rs.kappa);
  note("c_phi", dot(phi, phi) / n, trial.c_phi(last, last), rs.kappa);
  out["limit.eta"] = {eta};
  out["limit.eta.theory"] = {rs.chi};
}

}  // namespace tapdyn

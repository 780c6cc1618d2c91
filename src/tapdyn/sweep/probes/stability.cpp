// The probes of the AT condition (eq. 37). Here R' comes from the definition of the R-transform
// (eq. 8), so it is independent of solve-RS, which takes R' from eq. 35.

#include <cmath>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/root.hpp"
#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {
namespace {

/// Returns the R-transform R(omega) = G^-1(omega) - 1/omega, for -q < omega < 0 (eq. 8). The
/// function G of eq. 10 is G(-z) = -<d/(z d + 1)>, where <> averages over the eigenvalues d of the
/// covariance. That average is Spectrum::traces(z).first. The second trace, from which solve-RS
/// takes sigma_A^2, is not used.
double r_transform(const Spectrum& spectrum, double omega) {
  const auto excess = [&](double z) { return spectrum.traces(z).first + omega; };
  return -positive_root(excess, 1 / spectrum.q(), "the inverse of G (eq. 8)") - 1 / omega;
}

/// Returns the slope R'(-chi) of the R-transform, by a central difference of fourth order. The step
/// h balances truncation error against rounding error.
double r_transform_slope(const Spectrum& spectrum, double chi) {
  const double h = 1e-3 * std::min(chi, spectrum.q() - chi);
  const auto rise = [&](double step) {
    return r_transform(spectrum, -chi + step) - r_transform(spectrum, -chi - step);
  };
  return (8 * rise(h) - rise(2 * h)) / (12 * h);
}

Susceptibility stationary_susceptibility(const Trial& trial) {
  const ReplicaSolution& rs = trial.rs;
  return susceptibility(trial.likelihood, field_law(rs.q, rs.kappa, rs.kappa), rs.nu);
}

/// The factor by which a step multiplies the squared size of a random perturbation of rho. The step
/// is linearised as A E (eq. A.4), with E multiplied by `gain`.
double growth_factor(const Trial& trial, Covariance& covariance, ConstSpan rho, double gain) {
  // A and E are asymptotically free, so the growth has the predicted factor from the first step on.
  // Only a few steps are taken, because over many steps the largest eigenvalue of the finite matrix
  // A E would set the growth instead.
  constexpr int kSteps = 6;
  const Vector e = slope_of_f(trial, rho);
  const Operator a = coupling(covariance, trial.rs.lambda, trial.rs.chi);
  Vector x = empty_vector(e.size());
  RandomStream(trial.spec.seed, Purpose::kProbe).normal(x);
  const double start = dot(x, x);
  for (int step = 0; step < kSteps; ++step) a(evaluate(gain * e * x), x);
  return std::pow(dot(x, x) / start, 1.0 / kSteps);
}

}  // namespace

/// Adds these readings. Their predictions use the slope R'(-chi) from r_transform_slope().
/// - sigma_a2: tr A^2/N, which is compared with eq. 35.
/// - margin: 1 - mu_rho from eq. 33, which is compared with eq. 36.
/// - at: the AT value, the left side of eq. 37.
void probe_r_transform(const Trial& trial, Readings& out) {
  trial.require_matched("r-transform");
  const double slope = r_transform_slope(*trial.spectrum(), trial.rs.chi);
  const Susceptibility dm = stationary_susceptibility(trial);
  const double at = (dm.variance + square(dm.mean)) * slope, flat = square(trial.rs.chi) * slope;
  out["sigma_a2"] = {trial.rs.sigma_a2};
  out["sigma_a2.theory"] = {flat / (1 - flat)};
  out["margin"] = {1 - trial.rates.mu_rho};
  out["margin.theory"] = {(1 - at) / (1 - flat)};
  out["at"] = {at};
}

/// Runs the fixed-matrix algorithm and adds these readings:
/// - at: the theory's AT value, the left side of eq. 37.
/// - at_rest: 1 if the run converges, and else 0.
/// - perturbation: growth_factor() at the run's last field. It is compared with mu_rho from eq. 36,
///   which exceeds 1 exactly where the AT value does.
void probe_crossing(const Trial& trial, Readings& out) {
  // A run whose rate is below 0.83 reaches this tolerance within this number of steps.
  constexpr IterationOptions kToRest{.steps = 100, .tolerance = 1e-4};
  const auto covariance = trial.open(Lambdas::kMany);
  const FixedPoint end = find_fixed_point(trial, *covariance, kToRest);
  const double flat = square(trial.rs.chi) * r_transform_slope(*trial.spectrum(), trial.rs.chi);
  out["at"] = {trial.rates.at};
  out["at_rest"] = {end.outcome.stop == Stop::kConverged ? 1.0 : 0.0};
  out["perturbation"] = {growth_factor(trial, *covariance, end.rho, 1)};
  out["perturbation.theory"] = {1 - (1 - trial.rates.at) / (1 - flat)};
}

/// Adds the reading `growth`: growth_factor() at a matched fixed point, with the gain that puts the
/// linearised step on the AT line. That gain makes eq. 37's left side, (chi^2 + gain^2 Var m') R',
/// equal to 1, so the reading should be 1. No check uses this probe, but it is part of the released
/// interface.
void probe_growth(const Trial& trial, Readings& out) {
  trial.require_matched("growth");
  const Susceptibility dm = stationary_susceptibility(trial);
  const double slope = r_transform_slope(*trial.spectrum(), trial.rs.chi);
  const double gain = std::sqrt((1 / slope - square(dm.mean)) / dm.variance);
  const auto covariance = trial.open(Lambdas::kMany);
  const FixedPoint fixed = find_fixed_point(trial, *covariance, kToRounding);
  out["growth"] = {growth_factor(trial, *covariance, fixed.rho, gain)};
}

}  // namespace tapdyn

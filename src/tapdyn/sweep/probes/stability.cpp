// The probes that test the AT stability condition (eq. 37). They compute R', the slope of the
// R-transform, directly from the transform's definition (eq. 8). This makes them an independent
// test of the program solve-RS, which obtains R' from eq. 35.

#include <cmath>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/root.hpp"
#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {
namespace {

/// Returns the R-transform R(omega) = G^-1(omega) - 1/omega, for -q < omega < 0 (eq. 8).
///
/// The function G (eq. 10) is inverted by root-finding. G(-z) is minus the mean of d/(z d + 1) over
/// the eigenvalues d of the covariance, and Spectrum::traces(z).first gives that mean. The program
/// solve-RS computes sigma_A^2 from Spectrum::traces(z).second, which this function does not use.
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

/// Returns the factor by which the squared norm of a small random perturbation of `rho` grows in
/// each step. Each step multiplies the perturbation by gain * A E, where E is the diagonal matrix
/// of f' at `rho` (eq. A.4). With gain = 1, this is the algorithm's own linearised step.
double growth_factor(const Trial& trial, Covariance& covariance, ConstSpan rho, double gain) {
  // The number of steps over which the growth is averaged. A few steps are enough: A and the
  // diagonal matrix E of f' are asymptotically free, so the predicted growth applies from the first
  // step. Many steps would instead measure the largest eigenvalue of the finite matrix A E.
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

/// Tests eqs. 35 and 36, using the slope R'(-chi) that r_transform_slope() computes. Adds these
/// readings:
/// - sigma_a2: tr A^2/N. Its prediction is eq. 35.
/// - margin: 1 - mu_rho, with mu_rho from eq. 33. Its prediction is eq. 36.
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

/// Tests whether the fixed-matrix algorithm becomes unstable at the AT line. Runs the algorithm,
/// and adds these readings:
/// - at: the theory's AT value, the left side of eq. 37.
/// - at_rest: 1 if the run converges, and otherwise 0.
/// - perturbation: the factor by which the squared norm of a small perturbation of the last field
///   grows in each step. Its prediction is mu_rho from eq. 36, which exceeds 1 if and only if the
///   AT value exceeds 1.
void probe_crossing(const Trial& trial, Readings& out) {
  // A run counts as converged if it meets this tolerance within this number of steps. The number of
  // steps is enough for any run whose rate is below 0.83.
  constexpr IterationOptions kToRest{.steps = 100, .tolerance = 1e-4};
  const auto covariance = trial.open(Lambdas::kMany);
  const FixedPoint end = find_fixed_point(trial, *covariance, kToRest);
  const double flat = square(trial.rs.chi) * r_transform_slope(*trial.spectrum(), trial.rs.chi);
  out["at"] = {trial.rates.at};
  out["at_rest"] = {end.outcome.stop == Stop::kConverged ? 1.0 : 0.0};
  out["perturbation"] = {growth_factor(trial, *covariance, end.rho, 1)};
  out["perturbation.theory"] = {1 - (1 - trial.rates.at) / (1 - flat)};
}

/// Tests eq. 37 on a matched model, by making the linearised step marginally stable. At the fixed
/// point, the derivative f' is multiplied by a factor `gain`. This factor is chosen so that the
/// left side of eq. 37, which becomes (chi^2 + gain^2 Var m') R', equals 1. A perturbation should
/// then neither grow nor shrink, so the reading `growth`, its growth factor per step, should be 1.
///
/// No check uses this probe. It is kept for compatibility with released versions.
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

// The probes that compare the fixed point with the TAP equations, with VAMP's fixed point, and with
// the exact posterior mean.

#include <cmath>

#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/sweep/probes/slice_sampler.hpp"

namespace tapdyn {

/// Measures how well the fixed-matrix algorithm's fixed point solves the TAP equations (eq. 4).
/// Adds these readings:
/// - tap.residual: |K(nu m - rho eta/chi) - m|/|m|, where K is the prior covariance. This is the
///   residual of eq. 4, multiplied by K because K may have no inverse. The factor eta/chi is our
///   correction for finite N, and tends to 1 as N grows.
/// - tap.error2: the square of the same residual without the factor eta/chi, as in the paper.
/// - vamp.error2: |m - m_V|^2/|m|^2, where m_V is the m that VAMP finds.
void probe_tap(const Trial& trial, Readings& out) {
  const auto covariance = trial.open(Lambdas::kMany);
  const FixedPoint fixed = find_fixed_point(trial, *covariance, kToRounding);
  const Vector& m = fixed.outcome.m;
  const auto distance2 = [&](ConstSpan other) { return squared_distance(other, m) / dot(m, m); };
  const auto residual2 = [&](double factor) {
    Vector image = empty_vector(m.size());
    covariance->filter(0)(evaluate(trial.rs.nu * m - factor * fixed.rho), image);
    return distance2(image);
  };
  out["tap.residual"] = {std::sqrt(residual2(fixed.outcome.eta / trial.rs.chi))};
  out["tap.error2"] = {residual2(1)};
  out["vamp.error2"] = {
      distance2(run_vamp(*covariance, *trial.spectrum(), trial.denoiser(), kToRounding).m)};
}

/// Compares the fixed-matrix algorithm's m with a Monte Carlo estimate of the exact posterior mean.
/// Adds these readings:
/// - posterior.error2: |m - exact mean|^2/(N chi). This is the fraction by which the squared error
///   of m exceeds the squared error of the exact mean.
/// - posterior.noise2: the amount by which Monte Carlo noise would inflate posterior.error2. It is
///   estimated from the scatter between the chains, and is already subtracted from
///   posterior.error2.
void probe_posterior(const Trial& trial, Readings& out) {
  const auto covariance = trial.open(Lambdas::kMany);
  const FixedPoint fixed = find_fixed_point(trial, *covariance, kToRounding);
  const Vector& m = fixed.outcome.m;

  // The sampler needs a Gaussian approximation of the likelihood. That approximation is taken from
  // a run of VAMP, so that the sampler does not depend on the fixed-matrix result that is being
  // tested.
  Vector rho = empty_vector(m.size());
  const Outcome vamp = run_vamp(*covariance, *trial.spectrum(), trial.denoiser(), {.damping = 0.3},
                                [&](ConstSpan now) { std::ranges::copy(now, rho.begin()); });
  const Vector gamma = evaluate(vamp.m / vamp.eta - rho);
  const Matrix chains = sample_posterior_means(
      *covariance, trial.likelihood, trial.y(),
      {.lambda = std::max(1 / vamp.eta - vamp.nu, 0.0), .gamma = gamma}, {.seed = trial.spec.seed});

  double distance2 = 0, noise2 = 0;
  std::vector<double> means(chains.shape(0));
  for (std::size_t i = 0; i < m.size(); ++i) {
    for (std::size_t chain = 0; chain < means.size(); ++chain) means[chain] = chains(chain, i);
    const Estimate exact = mean_of(means);
    distance2 += square(m[i] - exact.value);
    noise2 += square(exact.error);
  }
  out["posterior.error2"] = {(distance2 - noise2) / (trial.size() * trial.rs.chi)};
  out["posterior.noise2"] = {noise2 / (trial.size() * trial.rs.chi)};
}

}  // namespace tapdyn

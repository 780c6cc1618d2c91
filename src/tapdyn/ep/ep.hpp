#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/ep/site_posterior.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

// Expectation propagation (EP). EP replaces each likelihood factor p(y_i|theta_i) by a Gaussian
// factor, the site. The posterior marginal of theta_i with its site divided out is the cavity, and
// the cavity times the true likelihood is the tilted distribution. At a fixed point, each marginal
// has the mean and variance of its tilted distribution.

namespace tapdyn {

/// EP's default options. EP runs until it converges, so the step limit is only a safeguard.
constexpr IterationOptions kEpDefaults{.steps = 1000, .tolerance = 1e-10};

/// The cavity distributions: theta_i given every label but y_i is N(rho[i]/nu[i], 1/nu[i]).
struct Cavities {
  Vector nu, rho;
};

/// Rewrites each N(mean, variance) in the parameters that a Likelihood takes: nu = 1/variance and
/// rho = mean/variance.
Cavities as_cavities(const Marginals& marginals);

/// For each i, ln p(y_i) when theta_i follows its cavity: the leave-one-out predictive density.
Vector log_predictive(const Likelihood& likelihood, const Cavities& cavities, ConstSpan y);

/// Throws InputError unless the likelihood is log-concave. Otherwise EP's sites could have negative
/// precisions.
void require_log_concave(const Likelihood& likelihood);

/// Whether the likelihood has no noise, so that some labels have probability 0 for some theta.
bool is_noiseless(const Likelihood& likelihood);

struct EpFit {
  Stop stop = Stop::kStepLimit;
  std::size_t steps = 0;

  /// The distance from a fixed point: the largest difference between a marginal and its tilted
  /// distribution. Means are compared relative to the root mean square of theta_i, and variances
  /// relative to the larger of the two.
  double mismatch = 0;

  Sites sites = {};
  Marginals posterior = {};
  Cavities cavities = {};
  double log_evidence = 0;     ///< EP's estimate of ln p(y).
  double log_determinant = 0;  ///< ln det(I + K diag(sites.precision)). A run's files omit this.
};

/// Returns options with a loose stopping tolerance, at which EP's log evidence is still accurate to
/// a few hundredths. The tolerance is estimated from `nearby`, the fit of a similar model. If that
/// fit is empty, the tolerance is tight enough for any model with `samples` samples.
IterationOptions rough_ep_options(const EpFit& nearby, std::size_t samples);

/// Runs sequential EP for the prior theta = F w, w ~ N(0, I), with one precision per site. A step
/// is one sweep over all sites. The damping starts at `options.damping`, and rises whenever
/// progress stalls.
///
/// EP has converged when the mismatch is within the tolerance, or is small and has stopped falling
/// because of rounding. EP diverges if no theta can explain the labels, which is possible only at a
/// noise variance of 0. `observe`, if set, receives the cavities' rho at each step. `start`, if
/// set, is a first guess at the cavities, such as those of a similar model.
EpFit run_ep(MatrixView f, const Likelihood& likelihood, ConstSpan y,
             const IterationOptions& options = kEpDefaults, const Observer& observe = {},
             const Cavities* start = nullptr);

}  // namespace tapdyn

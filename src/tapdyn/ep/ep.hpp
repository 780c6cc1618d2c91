#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/ep/site_posterior.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

// Expectation propagation (EP).
//
// EP approximates the posterior by replacing each likelihood factor p(y_i|theta_i) with a Gaussian
// factor, which the EP code calls a "site". Dividing the approximate marginal of theta_i by its
// site gives the cavity distribution. Multiplying the cavity by the true likelihood gives the
// tilted distribution. At a fixed point of EP, each marginal has the same mean and variance as its
// tilted distribution.

namespace tapdyn {

/// EP's default options. EP runs until it converges, so the step limit is only a safeguard.
constexpr IterationOptions kEpDefaults{.steps = 1000, .tolerance = 1e-10};

/// The cavity distributions: theta_i given every label but y_i is N(rho[i]/nu[i], 1/nu[i]).
struct Cavities {
  Vector nu, rho;
};

/// Converts Gaussians from their means and variances to the parameters that a Likelihood takes:
/// nu = 1/variance and rho = mean/variance.
Cavities as_cavities(const Marginals& marginals);

/// Returns ln p(y_i) for each sample i, where theta_i is averaged over its cavity distribution. The
/// cavity excludes y_i, so the result is the log of the leave-one-out predictive density.
Vector log_predictive(const Likelihood& likelihood, const Cavities& cavities, ConstSpan y);

/// Throws InputError unless the likelihood is log-concave. With any other likelihood, the Gaussian
/// factors that EP puts in its place could have negative precisions.
void require_log_concave(const Likelihood& likelihood);

/// Whether the likelihood has no noise, so that some labels have probability 0 for some theta.
bool is_noiseless(const Likelihood& likelihood);

struct EpFit {
  Stop stop = Stop::kStepLimit;
  std::size_t steps = 0;

  /// The distance from a fixed point of EP. For each theta_i, the posterior marginal is compared
  /// with the tilted distribution, in mean and in variance, and this member is the largest relative
  /// difference. A difference of means is divided by the root mean square of theta_i. A difference
  /// of variances is divided by the larger of the two variances.
  double mismatch = 0;

  Sites sites = {};
  Marginals posterior = {};
  Cavities cavities = {};
  double log_evidence = 0;  ///< EP's estimate of ln p(y).
  /// ln det(I + K diag(sites.precision)), where K is the prior covariance. This member is not saved
  /// in a run's files.
  double log_determinant = 0;
};

/// Returns options with a loose stopping tolerance, at which EP's log evidence is still accurate to
/// a few hundredths. The tolerance is estimated from `nearby`, the fit of a similar model. If that
/// fit is empty, the tolerance is tight enough for any model with `samples` samples.
IterationOptions rough_ep_options(const EpFit& nearby, std::size_t samples);

/// Runs sequential EP for the prior theta = F w, where F is the argument `f` and w ~ N(0, I). Each
/// sample has a Gaussian site factor with its own precision, and one step updates all these factors
/// in turn. The damping starts at `options.damping`, and rises whenever progress stalls.
///
/// EP has converged when EpFit::mismatch is within the tolerance, or is small and has stopped
/// falling because of rounding. EP diverges if no theta can explain the labels, which is possible
/// only at a noise variance of 0.
///
/// The optional callback `observe` receives the cavity fields rho in each step. The optional
/// `start` is a first guess at the cavities, for example from the fit of a similar model.
EpFit run_ep(MatrixView f, const Likelihood& likelihood, ConstSpan y,
             const IterationOptions& options = kEpDefaults, const Observer& observe = {},
             const Cavities* start = nullptr);

}  // namespace tapdyn

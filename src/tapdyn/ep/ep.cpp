#include "tapdyn/ep/ep.hpp"

#include <cmath>
#include <limits>

#include "tapdyn/ep/assessment.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

/// EP counts as stalled if its distance from a fixed point, EpFit::mismatch, has not reached a new
/// minimum for kEpPatience steps. If the distance is then below kEpRounding, the cause is taken to
/// be rounding error, and EP has converged. A larger distance suggests an oscillation, so EP halves
/// its step size, provided that the halved size is above kEpLeastShare.
constexpr double kEpRounding = 1e-6, kEpLeastShare = 0.1;
constexpr std::size_t kEpPatience = 10;

/// The threshold for detecting labels that no theta can produce under a noiseless likelihood. Such
/// labels make EP's posterior collapse to a point. EP reports divergence once the variance of any
/// Gaussian site factor is below this fraction of the prior variance. With consistent labels, the
/// fraction stays at about (r/N)^2 or more, where r is the rank of the prior covariance.
constexpr double kCollapsedVariance = 1e-14;

bool collapsed(ConstSpan precision, ConstSpan prior_variance) {
  return !std::ranges::equal(precision, prior_variance, [](double site, double prior) {
    return site * prior * kCollapsedVariance < 1;
  });
}

}  // namespace

Cavities as_cavities(const Marginals& marginals) {
  require_size("as_cavities", marginals.mean.size(), marginals.variance);
  Cavities cavities{marginals.variance, marginals.mean};
  for (std::size_t i = 0; i < cavities.nu.size(); ++i) {
    cavities.nu[i] = 1 / std::max(marginals.variance[i], kLeastVariance);
    cavities.rho[i] *= cavities.nu[i];
  }
  return cavities;
}

Vector log_predictive(const Likelihood& likelihood, const Cavities& cavities, ConstSpan y) {
  require_size("log_predictive", y.size(), cavities.nu, cavities.rho);
  Vector out = empty_vector(y.size());
  for (std::size_t i = 0; i < y.size(); ++i) {
    likelihood.log_evidence(cavities.nu[i], {&cavities.rho[i], 1}, y.subspan(i, 1), {&out[i], 1});
  }
  return out;
}

void require_log_concave(const Likelihood& likelihood) {
  if (likelihood.log_concave()) return;
  throw InputError("EP needs a log-concave likelihood, and one with label flips is not");
}

bool is_noiseless(const Likelihood& likelihood) {
  return std::isinf(likelihood.log_density(1, -1));
}

// A loose tolerance suffices for the evidence, because the error of the evidence is of second order
// in the errors of EP's Gaussian site factors.
//
// The tolerance applies to EpFit::mismatch. An error in a factor changes the mismatch only in
// proportion to the sample's leverage, which is the factor's precision times the posterior
// variance. Leverages are small when many samples share few features. The tolerance is therefore
// multiplied by the mean leverage, which is estimated from `nearby`, the fit of a similar model.
IterationOptions rough_ep_options(const EpFit& nearby, std::size_t samples) {
  constexpr double kSiteError = 3e-3;
  require_size("rough_ep_options", nearby.sites.precision.size(), nearby.posterior.variance);
  const double leverage = std::max(1.0, dot(nearby.sites.precision, nearby.posterior.variance));
  return {.steps = 200, .tolerance = kSiteError * leverage / static_cast<double>(samples)};
}

EpFit run_ep(MatrixView f, const Likelihood& likelihood, ConstSpan y,
             const IterationOptions& options, const Observer& observe, const Cavities* start) {
  check_ep_arguments(f.rows, likelihood, y, options, start);
  const Vector zeros = filled_vector(y.size(), 0);
  EpFit fit{.sites = {zeros, zeros}, .cavities = {zeros, zeros}};
  if (start != nullptr) fit.sites = matching_sites(likelihood, y, *start);
  auto posterior = SitePosterior::make(f, fit.sites);
  if (!posterior && start != nullptr) return run_ep(f, likelihood, y, options, observe);
  if (!posterior) throw RunError("the covariance is too large for double precision");
  SiteModel model{likelihood, y, zeros};
  for (std::size_t i = 0; i < f.rows; ++i) model.prior_variance[i] = dot(f.row(i), f.row(i));
  const bool noiseless = is_noiseless(likelihood);

  double share = 1 - options.damping, best = std::numeric_limits<double>::infinity();
  std::size_t best_step = 0;
  for (Progress progress("EP steps");; progress.set(++fit.steps)) {
    // Recompute the posterior's means and variances from a fresh factorisation in each step. A pass
    // over the sites changes the posterior by rank-one updates, whose rounding errors would
    // otherwise accumulate from one pass to the next.
    Matrix whitened;
    fit.posterior = posterior->marginals(f, &whitened);
    measure_mismatch(model, fit);
    if (observe) observe(fit.cavities.rho);

    if (fit.mismatch < best) std::tie(best, best_step) = std::pair(fit.mismatch, fit.steps);
    const bool stalled = fit.steps >= best_step + kEpPatience;
    if (options.tolerance > 0 &&
        fit.mismatch <= std::max(options.tolerance, stalled ? kEpRounding : 0)) {
      fit.stop = Stop::kConverged;
    }
    if (fit.stop == Stop::kConverged || fit.steps == options.steps) break;
    if (stalled && share > 2 * kEpLeastShare) {
      share /= 2;
      best_step = fit.steps;
    }

    Sites next = fit.sites;
    sweep_sites(model, view(whitened), fit.posterior, share, next);
    whitened = Matrix();
    auto updated = SitePosterior::make(f, next);
    if (!updated && !noiseless && share > 2 * kEpLeastShare) {
      // The update gave a posterior precision matrix that has no Cholesky factor. Discard the
      // update, and retry with half the step size.
      share /= 2;
      continue;
    }
    if (!updated || (noiseless && collapsed(next.precision, model.prior_variance))) {
      fit.stop = Stop::kDiverged;
      break;
    }
    posterior = std::move(updated);
    fit.sites = std::move(next);
  }
  fit.log_determinant = posterior->log_determinant();
  fit.log_evidence = ep_log_evidence(model, fit);
  return fit;
}

}  // namespace tapdyn

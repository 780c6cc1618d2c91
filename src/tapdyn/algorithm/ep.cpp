#include "tapdyn/algorithm/ep.hpp"

#include <cmath>
#include <limits>

#include "tapdyn/numeric/error.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/parallel.hpp"
#include "tapdyn/numeric/progress.hpp"

namespace tapdyn {
namespace {

/// A mismatch below kEpSmall that has not fallen for kEpPatience steps is rounding.
constexpr double kEpSmall = 1e-6;
constexpr std::size_t kEpPatience = 10;

/// Labels that no theta explains, without noise, squeeze the posterior to a point. Possible ones
/// leave a variance of about (r/N)^2 times the prior's, or more.
constexpr double kCollapsedVariance = 1e-14;

/// A site's undamped successor, and how far it is from matching its tilted law.
struct SiteProposal {
  Sites sites;
  Vector gaps;  ///< Signed; those of the means, then those of the variances.
};

/// Divides each site out of its marginal. No site has a negative precision, so no cavity is wider
/// than the prior, whatever rounding says.
Cavities remove_sites(const Marginals& posterior, const Sites& sites, ConstSpan prior_nu) {
  Cavities cavities = as_cavities(posterior);
  for (std::size_t i = 0; i < prior_nu.size(); ++i) {
    cavities.nu[i] = std::max(cavities.nu[i] - sites.precision[i], prior_nu[i]);
    cavities.rho[i] -= sites.field[i];
  }
  return cavities;
}

/// The sites that would give each marginal the moments of eqs. 6-7.
SiteProposal match_moments(const Likelihood& likelihood, ConstSpan y, const EpFit& fit) {
  const std::size_t n = y.size();
  SiteProposal next{fit.sites, filled_vector(2 * n, 0)};
  for_blocks(n, [&](std::size_t first, std::size_t count) {
    for (std::size_t i = first; i < first + count; ++i) {
      const double mean = fit.posterior.mean[i], variance = fit.posterior.variance[i];
      if (variance <= kLeastVariance) continue;
      const double nu = fit.cavities.nu[i], rho = fit.cavities.rho[i];
      double m = 0, dm = 0;
      likelihood.moments(nu, {&rho, 1}, y.subspan(i, 1), {&m, 1}, {&dm, 1});
      // Every likelihood is log-concave, so a negative precision is rounding.
      next.sites.precision[i] = std::max(1 / dm - nu, 0.0);
      next.sites.field[i] = m * (nu + next.sites.precision[i]) - rho;
      next.gaps[i] = (m - mean) / std::sqrt(variance + square(mean));
      next.gaps[n + i] = (dm - variance) / std::max(dm, variance);
    }
  });
  return next;
}

/// ln of the integral of the prior times the sites, each scaled to its tilted law's mass.
double ep_log_evidence(const Likelihood& likelihood, ConstSpan y, const EpFit& fit,
                       double log_determinant) {
  double total = tapdyn::sum(log_predictive(likelihood, fit.cavities, y)) - log_determinant / 2;
  for (std::size_t i = 0; i < y.size(); ++i) {
    const double nu = fit.cavities.nu[i], rho = fit.cavities.rho[i];
    total += std::log1p(fit.sites.precision[i] / nu) / 2;
    total += rho * (rho / nu - fit.posterior.mean[i]) / 2;
  }
  return total;
}

bool collapsed(ConstSpan precision, ConstSpan prior_nu) {
  return !std::ranges::equal(precision, prior_nu,
                             [](double site, double nu) { return site * kCollapsedVariance < nu; });
}

}  // namespace

Cavities as_cavities(const Marginals& marginals) {
  Cavities cavities{marginals.variance, marginals.mean};
  for (std::size_t i = 0; i < cavities.nu.size(); ++i) {
    cavities.nu[i] = 1 / std::max(marginals.variance[i], kLeastVariance);
    cavities.rho[i] *= cavities.nu[i];
  }
  return cavities;
}

Vector log_predictive(const Likelihood& likelihood, const Cavities& cavities, ConstSpan y) {
  Vector out = empty_vector(y.size());
  for (std::size_t i = 0; i < y.size(); ++i) {
    likelihood.log_evidence(cavities.nu[i], {&cavities.rho[i], 1}, y.subspan(i, 1), {&out[i], 1});
  }
  return out;
}

EpFit run_ep(MatrixView f, const Likelihood& likelihood, ConstSpan y,
             const IterationOptions& options, const Observer& observe) {
  const std::size_t n = y.size();
  const bool noiseless = std::isinf(likelihood.log_density(1, -1));
  EpFit fit{.sites = {filled_vector(n, 0), filled_vector(n, 0)}};
  auto posterior = SitePosterior::make(f, fit.sites);
  Vector prior_nu, last_gaps = filled_vector(2 * n, 0);
  double share = 1 - options.damping, best = std::numeric_limits<double>::infinity();
  std::size_t best_step = 0;
  Progress progress("EP steps");
  for (; posterior; progress.set(++fit.steps)) {
    fit.posterior = posterior->marginals(f);
    if (fit.steps == 0) prior_nu = as_cavities(fit.posterior).nu;
    fit.cavities = remove_sites(fit.posterior, fit.sites, prior_nu);
    if (observe) observe(fit.cavities.rho);

    SiteProposal next = match_moments(likelihood, y, fit);
    fit.mismatch = std::max(std::ranges::max(next.gaps), -std::ranges::min(next.gaps));
    if (fit.mismatch < best) std::tie(best, best_step) = std::pair(fit.mismatch, fit.steps);
    const bool at_rounding = fit.mismatch < kEpSmall && fit.steps >= best_step + kEpPatience;
    if (options.tolerance > 0 && (fit.mismatch <= options.tolerance || at_rounding)) {
      fit.stop = Stop::kConverged;
    }
    if (fit.stop == Stop::kConverged || fit.steps == options.steps) break;

    // Sites that move together overshoot together, and the gaps then change sign.
    const bool overshot = dot(next.gaps, last_gaps) < -0.3 * dot(last_gaps, last_gaps);
    share = overshot ? share * 0.6 : std::min(share * 1.15, 1 - options.damping);
    last_gaps = next.gaps;
    for (std::size_t i = 0; i < n; ++i) {
      next.sites.precision[i] = std::lerp(fit.sites.precision[i], next.sites.precision[i], share);
      next.sites.field[i] = std::lerp(fit.sites.field[i], next.sites.field[i], share);
    }
    auto updated = SitePosterior::make(f, next.sites);
    if (!updated || (noiseless && collapsed(next.sites.precision, prior_nu))) {
      fit.stop = Stop::kDiverged;
      break;
    }
    posterior = std::move(updated);
    fit.sites = std::move(next.sites);
  }
  if (!posterior) throw RunError("the covariance is too large for double precision");
  fit.log_evidence = ep_log_evidence(likelihood, y, fit, posterior->log_determinant());
  return fit;
}

}  // namespace tapdyn

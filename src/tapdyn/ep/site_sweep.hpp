#pragma once

#include "tapdyn/ep/site_posterior.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

// One sweep of sequential EP. Here a sweep is a pass that updates all sites, one after another.

namespace tapdyn {

/// The tiny variance that EP uses in place of 0 for a theta_i that is known exactly. For example,
/// theta_i is known to be 0 if row i of the design is all zeros.
constexpr double kLeastVariance = 1e-100;

/// The cavity and the tilted distribution of one theta_i. The cavity is N(rho/nu, 1/nu). It is the
/// posterior marginal divided by the sample's own Gaussian site factor. The tilted distribution is
/// the cavity times the likelihood, and has the mean `m` and the variance `dm` (eqs. 6-7).
struct Tilted {
  double nu = 0, rho = 0, m = 0, dm = 0;

  /// site_precision() and site_field() return the parameters of the updated Gaussian site factor.
  /// The cavity times that factor has the tilted mean `m` and variance `dm`. The likelihood is
  /// log-concave, so a negative precision can only be rounding error, and is replaced by 0.
  [[nodiscard]] double site_precision() const { return std::max(1 / dm - nu, 0.0); }
  [[nodiscard]] double site_field() const { return m * (nu + site_precision()) - rho; }
};

/// What a site's update needs from the model: the likelihood, the labels and the prior variances.
struct SiteModel {
  const Likelihood& likelihood;
  ConstSpan y;
  Vector prior_variance;

  [[nodiscard]] Tilted tilt(std::size_t i, const Sites& sites, double mean, double variance) const;
};

/// Performs one pass of sequential EP, which updates each Gaussian factor in `sites` in turn. A
/// full update would give the marginal of theta_i the mean and variance of its tilted distribution.
/// Each factor's parameters move only the fraction `share` of the way to that target. Each update
/// takes account of the earlier ones, because updating all factors at once can overshoot.
///
/// `start` and `whitened` must be the two results of SitePosterior::marginals() for the initial
/// value of `sites`.
void sweep_sites(const SiteModel& model, MatrixView whitened, const Marginals& start, double share,
                 Sites& sites);

}  // namespace tapdyn

#pragma once

#include "tapdyn/ep/site_posterior.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

// One sweep of sequential EP. Here a sweep is a pass that updates all sites, one after another.

namespace tapdyn {

/// The variance given to a theta_i that is known exactly, as when its row of the design is all 0.
constexpr double kLeastVariance = 1e-100;

/// One sample's cavity N(rho/nu, 1/nu), which is its marginal with its site divided out. m and dm
/// are the mean and the variance of the tilted distribution, cavity times likelihood (eqs. 6-7).
struct Tilted {
  double nu = 0, rho = 0, m = 0, dm = 0;

  /// The site for which the marginal has the mean m and the variance dm. The likelihood is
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

/// Updates each site in turn. A site moves the fraction `share` of the way to the values that would
/// give its marginal the mean and variance of its tilted distribution. Each update takes account of
/// the earlier ones, because updating all sites at once can overshoot. `start` and `whitened` are
/// what SitePosterior::marginals gives for `sites` before the sweep.
void sweep_sites(const SiteModel& model, MatrixView whitened, const Marginals& start, double share,
                 Sites& sites);

}  // namespace tapdyn

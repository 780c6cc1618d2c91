#pragma once

#include "tapdyn/ep/site_posterior.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

namespace tapdyn {

/// A theta_i that is known exactly, as that of a zero row, is given this variance.
constexpr double kLeastVariance = 1e-100;

/// One sample's marginal with its site divided out, N(rho/nu, 1/nu); and the mean and the variance
/// of that times the likelihood (eqs. 6-7).
struct Tilted {
  double nu = 0, rho = 0, m = 0, dm = 0;

  /// The site that gives the marginal these moments. The likelihood is log-concave, so a negative
  /// precision is rounding.
  [[nodiscard]] double site_precision() const { return std::max(1 / dm - nu, 0.0); }
  [[nodiscard]] double site_field() const { return m * (nu + site_precision()) - rho; }
};

/// The labels and the prior, as one site sees them.
struct SiteModel {
  const Likelihood& likelihood;
  ConstSpan y;
  Vector prior_variance;

  [[nodiscard]] Tilted tilt(std::size_t i, const Sites& sites, double mean, double variance) const;
};

/// Moves each site in turn by `share` of the way to matching its tilted moments, each seeing the
/// moves before it: sites that moved at once would overshoot together. `whitened` and `start` come
/// from the posterior of `sites` as they are on entry.
void sweep_sites(const SiteModel& model, MatrixView whitened, const Marginals& start, double share,
                 Sites& sites);

}  // namespace tapdyn

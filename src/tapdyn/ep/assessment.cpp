#include "tapdyn/ep/assessment.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

void check_ep_arguments(std::size_t samples, const Likelihood& likelihood, ConstSpan y,
                        const IterationOptions& options, const Cavities* start) {
  if (samples == 0) throw InputError("EP was given no samples");
  require_log_concave(likelihood);
  require_size("EP", samples, y);
  if (start != nullptr) require_size("EP", samples, start->nu, start->rho);
  options.schedule().check();
}

Sites matching_sites(const Likelihood& likelihood, ConstSpan y, const Cavities& cavities) {
  Sites sites{empty_vector(y.size()), empty_vector(y.size())};
  for (std::size_t i = 0; i < y.size(); ++i) {
    Tilted t{cavities.nu[i], cavities.rho[i]};
    likelihood.moments(t.nu, {&t.rho, 1}, y.subspan(i, 1), {&t.m, 1}, {&t.dm, 1});
    const bool known = t.nu >= 1 / kLeastVariance;
    sites.precision[i] = known ? 0 : t.site_precision();
    sites.field[i] = known ? 0 : t.site_field();
  }
  return sites;
}

void measure_mismatch(const SiteModel& model, EpFit& fit) {
  fit.mismatch = 0;
  for (std::size_t i = 0; i < model.y.size(); ++i) {
    const double mean = fit.posterior.mean[i], variance = fit.posterior.variance[i];
    const Tilted t = model.tilt(i, fit.sites, mean, variance);
    fit.cavities.nu[i] = t.nu;
    fit.cavities.rho[i] = t.rho;
    if (variance <= kLeastVariance) continue;
    for (const double gap : {std::abs(t.m - mean) / std::sqrt(variance + square(mean)),
                             std::abs(t.dm - variance) / std::max(t.dm, variance)}) {
      if (gap > fit.mismatch || std::isnan(gap)) fit.mismatch = gap;
    }
  }
}

double ep_log_evidence(const SiteModel& model, const EpFit& fit) {
  double total = tapdyn::sum(log_predictive(model.likelihood, fit.cavities, model.y)) -
                 fit.log_determinant / 2;
  for (std::size_t i = 0; i < model.y.size(); ++i) {
    const double nu = fit.cavities.nu[i], rho = fit.cavities.rho[i];
    total += std::log1p(fit.sites.precision[i] / nu) / 2;
    total += rho * (rho / nu - fit.posterior.mean[i]) / 2;
  }
  return total;
}

}  // namespace tapdyn

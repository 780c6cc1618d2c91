#pragma once

#include "tapdyn/ep/ep.hpp"
#include "tapdyn/ep/site_sweep.hpp"

// The parts of expectation propagation (EP) that its sequential and parallel forms share: checking
// the arguments, measuring convergence, and estimating the evidence. ep.hpp defines the terms.

namespace tapdyn {

/// Throws InputError unless EP can run on `samples` samples with these arguments.
void check_ep_arguments(std::size_t samples, const Likelihood& likelihood, ConstSpan y,
                        const IterationOptions& options, const Cavities* start);

/// One EP update of all sites at once: for each i, the site for which cavity times site has the
/// mean and variance of cavity times likelihood.
Sites matching_sites(const Likelihood& likelihood, ConstSpan y, const Cavities& cavities);

/// Computes fit.cavities and fit.mismatch from fit.sites and fit.posterior. A NaN in the sites or
/// the posterior makes the mismatch NaN.
void measure_mismatch(const SiteModel& model, EpFit& fit);

/// EP's estimate of ln p(y): ln of the integral of the prior times the sites. Each site is scaled
/// so that cavity times site has the same integral as cavity times likelihood.
double ep_log_evidence(const SiteModel& model, const EpFit& fit);

}  // namespace tapdyn

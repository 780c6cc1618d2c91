#pragma once

#include "tapdyn/ep/ep.hpp"
#include "tapdyn/ep/site_sweep.hpp"

// What the sequential and the parallel form of EP share.

namespace tapdyn {

/// Throws InputError unless EP can run on `samples` samples with these arguments.
void check_ep_arguments(std::size_t samples, const Likelihood& likelihood, ConstSpan y,
                        const IterationOptions& options, const Cavities* start);

/// The sites that would match the tilted moments, if these were the cavities.
Sites matching_sites(const Likelihood& likelihood, ConstSpan y, const Cavities& cavities);

/// Sets the fit's cavities and mismatch from its sites and marginals. If any of those is NaN, so is
/// the mismatch.
void measure_mismatch(const SiteModel& model, EpFit& fit);

/// ln of the integral of the prior times the sites, each scaled to its tilted law's mass.
double ep_log_evidence(const SiteModel& model, const EpFit& fit);

}  // namespace tapdyn

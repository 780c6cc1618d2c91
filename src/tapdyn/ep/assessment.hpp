#pragma once

#include "tapdyn/ep/ep.hpp"
#include "tapdyn/ep/site_sweep.hpp"

// The parts of expectation propagation (EP) that its sequential and parallel forms share: checking
// the arguments, measuring convergence, and estimating the evidence. ep.hpp defines the terms.

namespace tapdyn {

/// Throws InputError unless EP can run on `samples` samples with these arguments.
void check_ep_arguments(std::size_t samples, const Likelihood& likelihood, ConstSpan y,
                        const IterationOptions& options, const Cavities* start);

/// Performs one EP update of all samples at once, and returns the new Gaussian site factors. Each
/// factor is chosen so that the cavity times the factor has the same mean and variance as the
/// cavity times the true likelihood.
Sites matching_sites(const Likelihood& likelihood, ConstSpan y, const Cavities& cavities);

/// Computes the cavity distributions (fit.cavities) and the distance from a fixed point of EP
/// (fit.mismatch). The inputs are fit.sites and fit.posterior. If either contains a NaN, the
/// distance is NaN.
void measure_mismatch(const SiteModel& model, EpFit& fit);

/// Returns EP's estimate of the log evidence, ln p(y). The estimate of p(y) is the integral over
/// theta of the prior times all the Gaussian site factors. Each factor is first scaled so that the
/// cavity times the factor has the same integral as the cavity times the true likelihood.
double ep_log_evidence(const SiteModel& model, const EpFit& fit);

}  // namespace tapdyn

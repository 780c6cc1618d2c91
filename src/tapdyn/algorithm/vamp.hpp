#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"
#include "tapdyn/ensemble/spectrum.hpp"

namespace tapdyn {

/// VAMP (eq. A.1) from rho(0) = 0 and nu(0) = 1/q. Damping applies to nu as it does to rho.
///
/// Open the covariance for many lambdas: a step then takes no matrix-matrix product.
Outcome run_vamp(Covariance& covariance, const Spectrum& spectrum, const Denoiser& denoise,
                 const IterationOptions& options = {}, const Observer& observe = {});

}  // namespace tapdyn

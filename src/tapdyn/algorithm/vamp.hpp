#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"
#include "tapdyn/ensemble/spectrum.hpp"

// Vector approximate message passing (VAMP), which recomputes nu and the matrix A in every step.

namespace tapdyn {

/// Runs VAMP (eq. A.1), by default from rho(0) = 0 and nu(0) = 1/q. Damping applies to both rho and
/// nu.
///
/// VAMP uses a new lambda in every step. The caller should therefore open `covariance` with the
/// option Lambdas::kMany, so that a step needs no matrix-matrix product.
Outcome run_vamp(Covariance& covariance, const Spectrum& spectrum, const Denoiser& denoise,
                 const IterationOptions& options = {}, const Observer& observe = {});

}  // namespace tapdyn

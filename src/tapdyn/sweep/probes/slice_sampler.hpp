// A Monte Carlo estimate of the exact posterior mean, to which the TAP solution is compared.

#pragma once

#include <cstdint>

#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/likelihood/likelihood.hpp"
#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// The largest N that the sampler accepts. N is limited because the sampler forms an N x N matrix,
/// and because its chains mix more slowly as N grows.
constexpr std::size_t kMostSamplerSize = 2048;

struct SamplerOptions {
  std::size_t chains = 4;
  std::size_t burn_in = 200;  ///< The number of initial steps that each chain discards.
  std::size_t draws = 1000;   ///< The number of steps that each chain averages after its burn-in.
  std::uint64_t seed = 1;
};

/// A Gaussian approximation of the likelihood: exp(gamma . theta - lambda |theta|^2/2).
struct GaussianGuide {
  double lambda = 0;
  ConstSpan gamma;
};

/// Estimates the exact posterior mean (eq. 2) by elliptical slice sampling (Murray, Adams and
/// MacKay, 2010). Returns a matrix with one row for each independent chain, which holds that
/// chain's estimate.
///
/// `guide` is a Gaussian approximation of the likelihood. The sampler writes the posterior as the
/// product of two factors: the prior times `guide`, which is Gaussian, and the likelihood divided
/// by `guide`. It draws proposals using the first factor, and accepts or rejects them using the
/// second. `guide` cancels in the product, so it affects only how fast the chains mix, and not what
/// they converge to.
Matrix sample_posterior_means(Covariance& covariance, const Likelihood& likelihood, ConstSpan y,
                              const GaussianGuide& guide, const SamplerOptions& options);

}  // namespace tapdyn

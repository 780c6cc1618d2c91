// A Monte Carlo estimate of the exact posterior mean, to which the TAP solution is compared.

#pragma once

#include <cstdint>

#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/likelihood/likelihood.hpp"
#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// The largest N for the sampler, which forms an N x N matrix and mixes ever more slowly as N
/// grows.
constexpr std::size_t kMostSamplerSize = 2048;

struct SamplerOptions {
  std::size_t chains = 4;
  std::size_t burn_in = 200;  ///< Steps of each chain that are thrown away.
  std::size_t draws = 1000;   ///< Steps of each chain that are averaged.
  std::uint64_t seed = 1;
};

/// A Gaussian approximation of the likelihood: exp(gamma . theta - lambda |theta|^2/2).
struct GaussianGuide {
  double lambda = 0;
  ConstSpan gamma;
};

/// Estimates of the exact posterior mean (eq. 2), one row per independent chain, by elliptical
/// slice sampling (Murray, Adams and MacKay, 2010).
///
/// The sampler splits the posterior into a Gaussian factor, the prior times `guide`, and a
/// remainder, the likelihood divided by `guide`. It proposes points on ellipses drawn from the
/// Gaussian factor, and accepts them according to the remainder. The product of the two factors
/// does not depend on the guide, so the guide affects only how fast the chains mix, and not what
/// they converge to.
Matrix sample_posterior_means(Covariance& covariance, const Likelihood& likelihood, ConstSpan y,
                              const GaussianGuide& guide, const SamplerOptions& options);

}  // namespace tapdyn

// Implements slice_sampler.hpp: a Monte Carlo estimate of the exact posterior mean, to which the
// TAP solution is compared.

#include "tapdyn/sweep/probes/slice_sampler.hpp"

#include <cmath>
#include <numbers>
#include <xtensor-blas/xlinalg.hpp>

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {
namespace {

/// Returns the upper triangular U with U^T U = F, where F is the matrix that `filter` applies.
Matrix filter_root(const Operator& filter, std::size_t n) {
  // The matrix F that is to be factorised may be singular, and would then have no Cholesky factor.
  // So kJitter times the mean diagonal entry of F is added to F's diagonal. This change is far
  // larger than rounding error, and far smaller than any sampling error.
  constexpr double kJitter = 1e-10;
  const Matrix identity = xt::eye<double>(n);
  Matrix k = identity;
  for (std::size_t i = 0; i < n; ++i) filter(view(identity).row(i), row(k, i));
  const double mean_diagonal = xt::linalg::trace(k)() / static_cast<double>(n);
  return xt::transpose(xt::linalg::cholesky(k + kJitter * mean_diagonal * identity));
}

/// Runs one chain of elliptical slice sampling, and returns the mean of its samples x. The chain
/// samples from the density proportional to N(x | 0, U^T U) exp(log_weight(x)), where U is `u`.
Vector slice_chain_mean(MatrixView u, const std::function<double(ConstSpan)>& log_weight,
                        const SamplerOptions& options, std::uint32_t chain) {
  const std::size_t n = u.rows;
  const RandomStream normals(options.seed, Purpose::kSampler, 2 * chain);
  const RandomStream uniforms(options.seed, Purpose::kSampler, 2 * chain + 1);
  auto next_uniform = [&uniforms, used = std::uint64_t{0}]() mutable {
    double value = 0;
    uniforms.uniform({&value, 1}, used++);
    return value;
  };

  Vector x = filled_vector(n, 0), mean = x, z = x, direction = x, proposal = x;
  double weight = log_weight(x);
  if (!std::isfinite(weight)) throw RunError("the sampler's start has zero likelihood");
  for (std::size_t step = 0; step < options.burn_in + options.draws; ++step) {
    normals.normal(z, step * n);
    multiply_transposed(u, z, direction);
    const double level = weight + std::log(next_uniform());
    double high = 2 * std::numbers::pi * next_uniform(), low = high - 2 * std::numbers::pi;
    // Tries random points on the ellipse through x until one has a log weight of at least `level`.
    // Each rejection shrinks the interval of angles towards 0. The loop must end, because at angle
    // 0 the proposal is x itself, which is always accepted.
    for (double angle = high;; angle = low + (high - low) * next_uniform()) {
      assign(proposal, std::cos(angle) * x + std::sin(angle) * direction);
      weight = log_weight(proposal);
      if (std::isnan(weight)) throw RunError("the sampler met a likelihood that is NaN");
      if (weight >= level) break;
      (angle < 0 ? low : high) = angle;
    }
    std::swap(x, proposal);
    if (step >= options.burn_in) axpy(1 / static_cast<double>(options.draws), x, mean);
  }
  return mean;
}

}  // namespace

Matrix sample_posterior_means(Covariance& covariance, const Likelihood& likelihood, ConstSpan y,
                              const GaussianGuide& guide, const SamplerOptions& options) {
  const std::size_t n = y.size();
  if (n > kMostSamplerSize) {
    throw ParameterError("`samples` is {}, but the sampler takes at most {}", n, kMostSamplerSize);
  }
  require_size("the sampler", n, guide.gamma);
  // `guide` is a Gaussian approximation of the likelihood, with the parameters gamma and lambda.
  // The prior times `guide` is proportional to a Gaussian with mean F gamma and covariance F. Here
  // F = K (lambda K + I)^-1, and K is the prior covariance. `filter` multiplies a vector by F.
  const Operator filter = covariance.filter(guide.lambda);
  const Matrix u = filter_root(filter, n);
  Vector centre = empty_vector(n);
  filter(guide.gamma, centre);
  Vector theta = centre, log_likelihood = centre;
  const auto log_weight = [&](ConstSpan offset) {
    assign(theta, centre + adapt(offset));
    likelihood.log_densities(y, theta, log_likelihood);
    return sum(ConstSpan(log_likelihood)) - dot(theta, guide.gamma) +
           guide.lambda * dot(theta, theta) / 2;
  };

  Matrix means = zero_matrix(options.chains, n);
  for (std::uint32_t chain = 0; chain < options.chains; ++chain) {
    assign(row(means, chain), centre + slice_chain_mean(view(u), log_weight, options, chain));
  }
  return means;
}

}  // namespace tapdyn

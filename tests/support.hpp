#pragma once

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numeric>
#include <vector>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/likelihood/likelihood.hpp"
#include "tapdyn/measure/statistics.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn::test {

/// Relative rounding error of a sum of a few thousand terms, or of a well-conditioned solve.
constexpr double kRounding = 1e-12;

/// Standard errors allowed to a seeded statistic: chance exceeds this once in 1.7 million checks.
constexpr double kSigmas = 5;

inline double relative_error(double value, double expected) {
  return value == expected ? 0 : std::abs(value / expected - 1);
}

/// The largest of some errors; NaN if any is, which std::max would pass over.
inline double worst_of(std::initializer_list<double> errors) {
  return std::isnan(std::accumulate(errors.begin(), errors.end(), 0.0)) ? NAN : std::max(errors);
}

inline double relative_distance(ConstSpan value, ConstSpan expected) {
  return std::sqrt(squared_distance(value, expected) / dot(expected, expected));
}

inline Vector normals(std::size_t n, std::uint64_t seed) {
  Vector x = empty_vector(n);
  RandomStream(seed, Purpose::kProbe).normal(x);
  return x;
}

/// Standard errors between the mean of independent draws and its expected value.
inline double sigmas_from(ConstSpan draws, double expected) {
  const Estimate mean = mean_of(draws);
  return std::abs(mean.value - expected) / mean.error;
}

/// The matrix of an operator on n dimensions; row j is its image of unit vector j.
inline Matrix matrix_of(const Operator& apply, std::size_t n) {
  Matrix matrix = zero_matrix(n, n);
  for (std::size_t j = 0; j < n; ++j) {
    Vector unit = filled_vector(n, 0);
    unit[j] = 1;
    apply(unit, row(matrix, j));
  }
  return matrix;
}

/// An instance held in memory.
struct Problem {
  explicit Problem(EnsembleSpec drawn, const char* name = "probit", double noise = 0.01)
      : spec(std::move(drawn)),
        ensemble(find_ensemble(spec.name)),
        likelihood(make_likelihood(name, noise)),
        theta(ensemble.draw(spec, store)),
        y(empty_vector(spec.samples)),
        spectrum(ensemble.spectrum(spec, store)),
        covariance(ensemble.open(spec, store, Lambdas::kMany)) {
    likelihood->sample(theta, RandomStream(spec.seed, Purpose::kNoise), y);
  }

  EnsembleSpec spec;
  MemoryStore store;
  const Ensemble& ensemble;
  std::unique_ptr<Likelihood> likelihood;
  Vector theta, y;
  std::unique_ptr<Spectrum> spectrum;
  std::unique_ptr<Covariance> covariance;
};

}  // namespace tapdyn::test

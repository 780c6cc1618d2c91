#pragma once

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numeric>
#include <vector>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/likelihood/likelihood.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn::test {

/// Relative rounding error of a sum of a few thousand terms, or of a well-conditioned solve.
constexpr double kRounding = 1e-12;

/// Standard errors allowed to a seeded statistic: chance exceeds this once in 1.7 million checks.
constexpr double kSigmas = 5;

inline double relative_error(double value, double expected) {
  return value == expected ? 0 : std::abs(value / expected - 1);
}

inline double relative_distance(ConstSpan value, ConstSpan expected) {
  return std::sqrt(squared_distance(value, expected) / dot(expected, expected));
}

inline Vector normals(std::size_t n, std::uint64_t seed) {
  Vector x = empty_vector(n);
  RandomStream(seed, Purpose::kProbe).normal(x);
  return x;
}

/// The mean of independent values, with its standard error.
struct Estimate {
  explicit Estimate(ConstSpan values) : mean(sum(values) / static_cast<double>(values.size())) {
    for (const double value : values) error += square(value - mean);
    error = std::sqrt(error / static_cast<double>(values.size() * (values.size() - 1)));
  }
  [[nodiscard]] double sigmas_from(double expected) const {
    return std::abs(mean - expected) / error;
  }
  double mean, error = 0;
};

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

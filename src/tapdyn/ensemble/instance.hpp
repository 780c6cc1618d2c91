#pragma once

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

namespace tapdyn {

/// A problem instance held in memory: one draw of the covariance K, of theta ~ N(0, K) and of
/// y ~ p(y|theta). Given the same settings, the program generate-data writes an identical instance
/// to files.
struct Instance {
  Instance(const EnsembleSpec& spec, const Likelihood& likelihood)
      : Instance(spec, Teacher{likelihood}) {}
  Instance(const EnsembleSpec& spec, const Teacher& teacher)
      : theta(find_ensemble(spec.name).draw(spec, store)),
        y(empty_vector(spec.samples)),
        spectrum(find_ensemble(spec.name).spectrum(spec, store)),
        covariance(find_ensemble(spec.name).open(spec, store, Lambdas::kMany)) {
    for (double& value : Span(theta)) value *= std::sqrt(teacher.scale);
    teacher.likelihood.sample(theta, RandomStream(spec.seed, Purpose::kNoise), y);
  }
  // An Instance cannot be moved, because its member `covariance` refers to its member `store`.
  Instance(Instance&&) = delete;

  MemoryStore store;
  Vector theta, y;
  std::unique_ptr<Spectrum> spectrum;
  std::unique_ptr<Covariance> covariance;
};

}  // namespace tapdyn

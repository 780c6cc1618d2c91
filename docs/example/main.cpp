// Infers theta from probit labels in model (ii), and sets the error beside the theory's.
#include <fmt/core.h>

#include <tapdyn/algorithm/fixed_matrix.hpp>
#include <tapdyn/ensemble/ensemble.hpp>

int main() {
  using namespace tapdyn;
  const EnsembleSpec spec{.name = "hadamard", .samples = 16384, .features = 8192};
  const Ensemble& ensemble = find_ensemble(spec.name);
  const auto probit = make_likelihood("probit", 0.01);
  MemoryStore store;
  const Vector theta = ensemble.draw(spec, store);
  Vector y = empty_vector(spec.samples);
  probit->sample(theta, RandomStream(spec.seed, Purpose::kNoise), y);
  const ReplicaSolution rs = solve_replica(*probit, *ensemble.spectrum(spec, store));
  const auto covariance = ensemble.open(spec, store, Lambdas::kOne);
  const Outcome fit = run_fixed_matrix(*covariance, {*probit, y}, rs, {}, [](ConstSpan) {});
  fmt::print("predicted {}\nmeasured {}\n", rs.chi, xt::mean(xt::square(fit.m - theta))());
}

// For the figures beyond the paper: whether rho comes to rest, and how well the estimated weights
// classify inputs that the algorithm has never seen.

#include <cmath>

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/claims/probes/probe.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/random.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// X^T (lambda K + I)^-1 gamma, by (lambda K + I)^-1 = I - lambda K (lambda K + I)^-1.
Vector estimated_weights(const Trial& trial, Covariance& covariance, const FixedPoint& end) {
  const Vector gamma = evaluate(end.outcome.m / end.outcome.eta - end.rho);
  Vector filtered = empty_vector(gamma.size()), weights = empty_vector(trial.spec.features);
  covariance.filter(trial.rs.lambda)(gamma, filtered);
  const Vector solved = evaluate(gamma - trial.rs.lambda * filtered);
  multiply_transposed(trial.instance.array("X"), solved, weights);
  return weights;
}

}  // namespace

/// delta: Delta(t, t - 1) of the fixed matrix for t = 1 to 80. No trajectory is stored for it.
void probe_descent(const Trial& trial, Readings& out) {
  std::vector<double> last;
  const auto covariance = trial.open(Lambdas::kMany);
  run_fixed_matrix(*covariance, trial.denoiser(), trial.rs, {.steps = 80}, [&](ConstSpan rho) {
    if (!last.empty()) out["delta"].push_back(squared_distance(rho, last) / trial.size());
    last.assign(rho.begin(), rho.end());
  });
}

/// new_error: the share of new Gaussian inputs x on which x . estimate and x . w differ in sign,
/// for the teacher's weights w. cosine: of the angle between the two. converged: 1 or 0.
void probe_new_inputs(const Trial& trial, Readings& out) {
  // The error falls as 1/alpha, so this leaves some 2000 errors to count at any alpha.
  constexpr double kInputsPerAlpha = 4096;
  constexpr IterationOptions kToWeights{.steps = 200, .tolerance = 1e-6};
  const EnsembleSpec& spec = trial.spec;
  if (spec.name != "gaussian") {
    throw InputError(
        "the probe new-inputs needs the stored design of the ensemble gaussian, not {}", spec.name);
  }
  const auto covariance = trial.open(Lambdas::kMany);
  const FixedPoint end = find_fixed_point(trial, *covariance, kToWeights);
  const Vector estimate = estimated_weights(trial, *covariance, end);
  Vector w = empty_vector(spec.features), x = empty_vector(spec.features);
  RandomStream(spec.seed, Purpose::kWeights).normal(w);

  const RandomStream entries(spec.seed, Purpose::kNewInputs);
  const auto inputs = static_cast<std::size_t>(kInputsPerAlpha * std::max(spec.alpha(), 1.0));
  double errors = 0;
  for (std::size_t i = 0; i < inputs; ++i) {
    entries.normal(x, i * spec.features);
    if (dot(x, estimate) * dot(x, w) <= 0) ++errors;
  }
  out["new_error"] = {errors / static_cast<double>(inputs)};
  out["cosine"] = {dot(estimate, w) / std::sqrt(dot(estimate, estimate) * dot(w, w))};
  out["converged"] = {end.outcome.stop == Stop::kConverged ? 1.0 : 0.0};
}

}  // namespace tapdyn

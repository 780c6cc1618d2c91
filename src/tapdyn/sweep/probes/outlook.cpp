// The probes for the figures of docs/outlook.md, which go beyond the paper. Each probe runs the
// algorithm in its own process, so that the iterates need not be stored on disk.

#include "tapdyn/sweep/probes/outlook.hpp"

#include "tapdyn/algorithm/weights.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/random.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/sweep/probes/cost.hpp"

namespace tapdyn {
namespace {

/// Runs the fixed-matrix algorithm once, and returns the readings of count_run(). Their names have
/// the prefix "run.", as in "run.rate".
Readings run_once(const Trial& trial, const IterationOptions& options) {
  Readings readings;
  count_run(trial, {"run", false, Lambdas::kMany, options}, readings);
  return readings;
}

}  // namespace

/// Runs the fixed-matrix algorithm and adds two readings:
/// - descent: Delta(t, t - 1) for each t from 1.
/// - descent.level: the mean of that Delta over the second half of the steps.
void probe_descent(const Trial& trial, Readings& out) {
  out["descent"] = run_once(trial, {.steps = kDescentSteps})["run.delta"];
  const ConstSpan delta = out["descent"];
  out["descent.level"] = {mean_of(delta.subspan(delta.size() / 2)).value};
}

/// Measures the fitted rate of the fixed-matrix algorithm under damping and under sequential
/// updates. Adds two readings for each index I into kPaces:
/// - damped.I: the rate with a damping of 1 - kPaces[I].
/// - sequential.I: the rate with an update share of kPaces[I].
void probe_schedules(const Trial& trial, Readings& out) {
  for (std::size_t i = 0; i < kPaces.size(); ++i) {
    const IterationOptions damped{.steps = kScheduleSteps, .damping = 1 - kPaces[i]};
    const IterationOptions sequential{
        .steps = kScheduleSteps, .update_share = kPaces[i], .seed = trial.spec.seed};
    out[fmt::format("damped.{}", i)] = run_once(trial, damped)["run.rate"];
    out[fmt::format("sequential.{}", i)] = run_once(trial, sequential)["run.rate"];
  }
}

/// Runs the fixed-matrix algorithm, estimates the perceptron's weights from the last iterate, and
/// tests the estimate on new data. Adds these readings:
/// - new_error: the fraction of new Gaussian inputs for which the estimated weights and the true
///   weights predict different signs.
/// - converged: 1 if the run met its tolerance, and 0 otherwise.
void probe_new_inputs(const Trial& trial, Readings& out) {
  // The number of test inputs is this constant times alpha. The error rate falls as 1/alpha, so
  // about 2000 of the inputs are misclassified at any alpha.
  constexpr double kInputsPerAlpha = 4096;
  constexpr IterationOptions kToWeights{.steps = 200, .tolerance = 1e-6};
  const EnsembleSpec& spec = trial.spec;
  if (spec.name != "gaussian") {
    throw InputError(
        "the probe new-inputs needs the stored design of the ensemble gaussian, not {}", spec.name);
  }
  const auto covariance = trial.open(Lambdas::kMany);
  const FixedPoint end = find_fixed_point(trial, *covariance, kToWeights);
  const Vector estimate = estimate_weights(*covariance, trial.rs.lambda, end.outcome, end.rho);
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
  out["converged"] = {end.outcome.stop == Stop::kConverged ? 1.0 : 0.0};
}

}  // namespace tapdyn

// Which fixed point is reached, where the fixed-matrix algorithm has more than one.

#include <cmath>

#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/claims/probes/probe.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// eta and the squared error of m at the end of three runs, both of which are chi at the replica
/// solution. from_zero is the algorithm as it stands, and by_vamp is VAMP. from_near starts from a
/// field with the law of eq. 12 but a kappa that is a little too small. That takes theta, so it is
/// an experiment and no way to use the algorithm.
void probe_basin(const Trial& trial, Readings& out) {
  trial.require_matched("basin");
  // By the theory, the replica solution's basin ends between 0.95 and 0.9 (findings_test.cpp).
  constexpr double kNear = 0.97;
  constexpr IterationOptions kToRest{.steps = 200, .tolerance = 1e-6};
  const ReplicaSolution& rs = trial.rs;
  const auto covariance = trial.open(Lambdas::kMany);
  const Denoiser denoise = trial.denoiser();
  const auto note = [&](const std::string& name, double eta, ConstSpan m) {
    out[name] = {eta, squared_distance(m, trial.theta()) / trial.size()};
    out[name + ".theory"] = {rs.chi, rs.chi};
  };

  Vector rho = empty_vector(trial.spec.samples), m = rho;
  RandomStream(trial.spec.seed, Purpose::kProbe).normal(rho);
  assign(rho, kNear * rs.kappa * adapt(trial.theta()) + std::sqrt(kNear * rs.kappa) * rho);
  const Operator a = coupling(*covariance, rs.lambda, rs.chi);
  const auto step = [&](ConstSpan now, Span next) {  // eq. 15
    const double eta = denoise(rs.nu, now, m);
    a(evaluate(m / eta - adapt(now)), next);
  };
  run_iteration(kToRest, step, {}, rho);
  const double eta = denoise(rs.nu, rho, m);
  note("from_near", eta, m);
  // One run that left would widen the scatter over seeds as much as it moves the mean.
  out["from_near.stayed"] = {out["from_near"][1] < 2 * rs.chi ? 1.0 : 0.0};

  const Outcome vamp = run_vamp(*covariance, *trial.spectrum(), denoise, kToRest);
  note("by_vamp", vamp.eta, vamp.m);

  // Here the prediction is the limit of the recursion from the same start.
  const Outcome plain = find_fixed_point(trial, *covariance, kToRest).outcome;
  note("from_zero", plain.eta, plain.m);
  const auto limit = find_limit({trial.likelihood, {trial.likelihood}, rs});
  if (!limit) throw RunError("the theory reaches no fixed point from rho(0) = 0");
  out["from_zero.theory"] = {limit->eta, limit->mse};
  out["from_zero.error2"] = {out["from_zero"][1]};
  out["by_vamp.error2"] = {out["by_vamp"][1]};
}

}  // namespace tapdyn

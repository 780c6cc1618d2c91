// The probe that finds which fixed point the fixed-matrix algorithm reaches, when it has several.

#include <cmath>

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// Makes three runs. For each, NAME is the final eta and NAME.error2 is the squared error of m. At
/// the replica solution both are chi.
///
/// from_zero is the fixed-matrix algorithm from rho(0) = 0, and by_vamp is VAMP. from_near starts
/// the fixed matrix from a field with the law of eq. 12, but with a kappa that is a little too
/// small. That start needs theta, so it is only an experiment.
void probe_basin(const Trial& trial, Readings& out) {
  trial.require_matched("basin");
  // from_near starts at this share of the replica solution's kappa. By the theory, that solution's
  // basin of attraction ends between the shares 0.95 and 0.9 (findings_test.cpp).
  constexpr double kNear = 0.97;
  const ReplicaSolution& rs = trial.rs;
  const auto covariance = trial.open(Lambdas::kMany);
  const Denoiser denoise = trial.denoiser();
  const auto note = [&](const std::string& name, const Outcome& end, double eta, double error2) {
    out[name] = {end.eta};
    out[name + ".theory"] = {eta};
    out[name + ".error2"] = {squared_distance(end.m, trial.theta()) / trial.size()};
    out[name + ".error2.theory"] = {error2};
  };
  IterationOptions to_rest{.steps = 200, .tolerance = 1e-6};
  note("by_vamp", run_vamp(*covariance, *trial.spectrum(), denoise, to_rest), rs.chi, rs.chi);

  const auto limit = find_limit({trial.likelihood, {trial.likelihood}, rs});
  if (!limit) throw RunError("the theory reaches no fixed point from rho(0) = 0");
  note("from_zero", run_fixed_matrix(*covariance, denoise, rs, to_rest), limit->eta, limit->mse);

  Vector rho = empty_vector(trial.spec.samples);
  RandomStream(trial.spec.seed, Purpose::kProbe).normal(rho);
  assign(rho, kNear * rs.kappa * adapt(trial.theta()) + std::sqrt(kNear * rs.kappa) * rho);
  to_rest.start = rho;
  note("from_near", run_fixed_matrix(*covariance, denoise, rs, to_rest), rs.chi, rs.chi);
  // Each run is tested by itself for staying in the basin. A test of the mean over seeds would miss
  // one run that left, since that run widens the scatter as much as it moves the mean.
  out["from_near.stayed"] = {out["from_near.error2"][0] < 2 * rs.chi ? 1.0 : 0.0};
}

}  // namespace tapdyn

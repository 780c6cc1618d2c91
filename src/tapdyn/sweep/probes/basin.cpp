// The probe that finds which fixed point the fixed-matrix algorithm reaches, when it has several.

#include <cmath>

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// Makes three runs on one instance:
/// - from_zero: the fixed-matrix algorithm, started from rho(0) = 0.
/// - by_vamp: VAMP.
/// - from_near: the fixed-matrix algorithm, started from a field with the distribution of eq. 12,
///   but with a kappa that is a little too small. This start needs the hidden theta, so it cannot
///   be used in practice.
///
/// For each run, the reading with the run's name is the final eta, and NAME.error2 is the squared
/// error of m. At the replica solution both readings equal chi.
void probe_basin(const Trial& trial, Readings& out) {
  trial.require_matched("basin");
  // The run from_near starts at this fraction of the replica solution's kappa. The theory leads to
  // the replica solution from a fraction of 0.95, but not from 0.9 (findings_test.cpp).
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
  // Each run is tested separately for whether it ended near the replica solution. A test of the
  // mean over seeds would miss a single run that ended elsewhere, since that run raises the
  // standard error as much as it moves the mean.
  out["from_near.stayed"] = {out["from_near.error2"][0] < 2 * rs.chi ? 1.0 : 0.0};
}

}  // namespace tapdyn

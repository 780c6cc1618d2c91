// The probe `basin`. When the fixed-matrix algorithm has several fixed points, this probe finds
// which of them a run reaches from a given start.

#include <cmath>

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// Makes three runs on one instance, to find which fixed point each run reaches. The runs are
/// named:
/// - from_zero: the fixed-matrix algorithm, started from rho(0) = 0.
/// - by_vamp: VAMP.
/// - from_near: the fixed-matrix algorithm, started near the replica solution. The starting field
///   has the distribution of eq. 12, but with a slightly smaller kappa. Building this field needs
///   the hidden theta, so this start cannot be used in practice.
///
/// Each run adds two readings. For example, `by_vamp` is VAMP's final eta, and `by_vamp.error2` is
/// the squared error of its m. Both readings equal chi if the run reaches the replica solution.
void probe_basin(const Trial& trial, Readings& out) {
  trial.require_matched("basin");
  // The run `from_near` starts with its overlap kappa at this fraction of the replica solution's
  // value. In the theory, a start at the fraction 0.95 converges to the replica solution, but a
  // start at 0.9 does not (see tests/claims/findings_test.cpp).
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
  // Records whether the run `from_near` ended near the replica solution, with less than twice the
  // squared error chi. This reading lets a check test each seed separately. A test of the mean over
  // seeds would miss a single stray run, because such a run raises the standard error as much as it
  // shifts the mean.
  out["from_near.stayed"] = {out["from_near.error2"][0] < 2 * rs.chi ? 1.0 : 0.0};
}

}  // namespace tapdyn

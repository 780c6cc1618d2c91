#include "tapdyn/own_data/judging/findings.hpp"

#include <cmath>

#include "tapdyn/ensemble/rotated.hpp"
#include "tapdyn/measure/rse.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/ep_result.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// A run with no --tolerance takes every step, and has converged if the last was this small.
constexpr double kSettledChange = 1e-6;

Candidate against_ep(const Record& record, const Marginals& ep) {
  const Json& json = record.json();
  Candidate candidate{json.at("stop"), json.at("steps"), to_vector(record.array("m").flat())};
  if (candidate.stop == describe(Stop::kStepLimit) && json.at("relative_change") < kSettledChange) {
    candidate.stop = describe(Stop::kConverged);
  }
  const double gap = squared_distance(candidate.m, ep.mean);
  const double size = dot(ep.mean, ep.mean), variance = tapdyn::sum(ep.variance);
  candidate.distance = size > square(kSettledChange) * variance ? std::sqrt(gap / size) : NAN;
  candidate.deviations = std::sqrt(gap / variance);
  return candidate;
}

Json check_results(const Check& check) {
  return {
      {"value", check.value}, {"low", check.low}, {"high", check.high}, {"passes", check.passes()}};
}

Json candidate_results(const Candidate& candidate) {
  return {{"stop", candidate.stop},
          {"steps", candidate.steps},
          {"distance", candidate.distance},
          {"deviations", candidate.deviations}};
}

}  // namespace

// Both shortcuts give every sample one variance, which is right only for an invariant covariance.
std::string_view Findings::recommendation() const {
  if (ep.stop != Stop::kConverged) return "none";
  if (!invariance.passes()) return "ep";
  if (fixed.usable()) return "fixed";
  return vamp.usable() ? "vamp" : "ep";
}

Findings examine(const RunDirectory& run, RecordWriter& out) {
  const EnsembleSpec& spec = run.spec().ensemble;
  if (dynamic_cast<const RotatedEnsemble*>(&run.ensemble()) != nullptr) {
    throw InputError("--analyse needs one matrix, but under {} each algorithm sees its own",
                     spec.name);
  }
  const Record theory = run.theory(), fixed = run.simulation();
  const Record vamp = run.simulation("vamp"), ep = run.simulation("ep");
  for (const Record* input : {&theory, &fixed, &vamp, &ep}) out.add_input(*input);
  if (const std::size_t steps = theory.parameters().at("steps"); steps < kEarlyTimes) {
    theory.refuse(theory.path(),
                  fmt::format("has {} steps, but --analyse needs {}", steps, kEarlyTimes));
  }
  const SharedArray c_rho = theory.has_array("c_rho") ? theory.array("c_rho") : SharedArray();

  const Factor factor = run_factor(run);
  const Hypothesis model{view(factor.f), run.likelihood(), replica_solution(run.replica()), c_rho,
                         spec.seed};
  Findings findings{};
  findings.invariance =
      test_invariance(model, *run.ensemble().open(spec, run.instance(), Lambdas::kMany));
  findings.ep = read_ep(ep);
  findings.fixed = against_ep(fixed, findings.ep.posterior);
  findings.vamp = against_ep(vamp, findings.ep.posterior);
  if (findings.ep.stop == Stop::kConverged) {
    findings.labels = test_labels(model, run.spec(), run.instance().array("y").flat(), findings.ep);
  }
  return findings;
}

Json findings_results(const RunDirectory& run, const Findings& findings) {
  const Invariance& invariance = findings.invariance;
  Json results = {{"rotation_invariant", invariance.passes()},
                  {"labels_fit", findings.labels ? Json(findings.labels->passes()) : Json()},
                  {"use", findings.recommendation()},
                  {"diagonal_spread", check_results(invariance.spread)},
                  {"haar_spread", invariance.haar_spread},
                  {"rate", check_results(invariance.rate)},
                  {"mu_predicted", replica_rates(run.replica()).rate()},
                  {"c_rho_error", invariance.c_error ? check_results(*invariance.c_error) : Json()},
                  {"fixed", candidate_results(findings.fixed)},
                  {"vamp", candidate_results(findings.vamp)},
                  {"ep", {{"stop", describe(findings.ep.stop)}, {"steps", findings.ep.steps}}},
                  {"log_evidence", findings.ep.log_evidence}};
  if (findings.labels) {
    results["label_score"] = check_results(findings.labels->score);
    results["evidence_gain"] = check_results(findings.labels->evidence_gain);
    results["best_noise_variance"] = findings.labels->best_noise;
  }
  return results;
}

}  // namespace tapdyn

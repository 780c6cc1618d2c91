#include "tapdyn/own_data/judging/findings.hpp"

#include <cmath>

#include "tapdyn/ensemble/rotated.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/ep_result.hpp"
#include "tapdyn/own_data/own_instance.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn {
namespace {

/// A run without --tolerance takes all its steps. It counts as converged if the relative change of
/// rho in its last step is below this value.
constexpr double kSettledChange = 1e-6;

Candidate against_ep(const Record& record, const Marginals& ep) {
  const Json& json = record.json();
  Candidate candidate{json.at("stop"), json.at("steps"), to_vector(record.array("m").flat())};
  const Json& change = json.at("relative_change");  // A NaN is stored as null.
  if (candidate.stop == describe(Stop::kStepLimit) && change.is_number() &&
      change < kSettledChange) {
    candidate.stop = describe(Stop::kConverged);
  }
  const double gap = squared_distance(candidate.m, ep.mean);
  const double size = dot(ep.mean, ep.mean), variance = tapdyn::sum(ep.variance);
  candidate.distance = size > square(kSettledChange) * variance ? std::sqrt(gap / size) : NAN;
  candidate.deviations = std::sqrt(gap / variance);
  return candidate;
}

/// Writes the run's design X or kernel K to `store` with the intercept removed, and returns the new
/// matrix's ensemble and size. The intercept adds a component that is equal for all samples, which
/// a rotation-invariant covariance cannot have. Returns nothing if there is no intercept, or if the
/// covariance is 0 without it.
std::optional<EnsembleSpec> store_without_intercept(const RunDirectory& run, MemoryStore& store) {
  const double intercept = intercept_variance(run.instance());
  if (intercept == 0) return std::nullopt;
  const bool kernel = run.instance().has_array("K");
  const char* name = kernel ? "K" : "X";
  const SharedArray whole = run.instance().array(name);
  EnsembleSpec spec = run.spec().ensemble;
  if (!kernel) --spec.features;
  store.write(name, spec.features, [&](const ArrayWriter::Append& append) {
    for (std::size_t i = 0; i < whole.rows; ++i) {
      append(Vector(to_vector(whole.row(i).first(spec.features)) - (kernel ? intercept : 0)));
    }
  });
  return mean_diagonal(store.array(name), kernel) > 0 ? std::optional(spec) : std::nullopt;
}

/// Tests whether the run's covariance, with any intercept removed, behaves as the theory predicts.
/// The theory is solved again for this test. The run's stored prediction cannot be used, because it
/// may include an intercept, a mismatched teacher or damping.
void judge_covariance(const RunDirectory& run, Findings& findings) {
  MemoryStore stripped;
  const auto stripped_spec = store_without_intercept(run, stripped);
  const EnsembleSpec spec = stripped_spec.value_or(run.spec().ensemble);
  const ArrayReader& store =
      stripped_spec ? static_cast<const ArrayReader&>(stripped) : run.instance();
  const Factor factor = instance_factor(run.ensemble(), spec, store);
  const std::vector<double> eigenvalues = factor_eigenvalues(view(factor.f));
  std::vector<DiscreteSpectrum::Atom> atoms;
  atoms.reserve(eigenvalues.size());
  for (const double value : eigenvalues) atoms.push_back({value, 1.0 / spec.samples});
  const Likelihood& likelihood = run.likelihood();
  const ReplicaSolution rs = solve_replica(likelihood, DiscreteSpectrum(std::move(atoms)));
  findings.theory = {stripped_spec.has_value(), convergence_rates(likelihood, rs).rate()};
  Matrix c_rho = zero_matrix(0, 0);
  try {
    Prediction prediction = predict(likelihood, rs, kReplicateSteps);
    c_rho = std::move(prediction.c_rho);
    findings.theory.delta = std::move(prediction.delta);
  } catch (const RunError& error) {
    findings.theory.failure = error.what();
  }
  findings.invariance = test_invariance(
      {view(factor.f), likelihood, rs, view(c_rho), spec.seed, eigenvalues},
      *run.ensemble().open(spec, store, stripped_spec ? Lambdas::kOne : Lambdas::kMany));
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

std::string_view describe(Answer answer) {
  return std::array{"yes", "no", "too few samples to tell", "unknown"}[static_cast<int>(answer)];
}

Answer Findings::labels_fit() const {
  if (!labels) return Answer::kUnknown;
  if (!labels->passes()) return Answer::kNo;
  return ep.cavities.nu.size() < kFewestLabels ? Answer::kTooFewSamples : Answer::kYes;
}

// Answers whether the covariance is rotation-invariant. One of the checks limits how much the
// samples' posterior variances may differ from each other. With few samples, that limit exceeds
// twice the spread expected under a Haar rotation. A pass then shows little, so the answer is
// kTooFewSamples.
Answer Findings::rotation_invariant() const {
  if (!invariance.passes()) return Answer::kNo;
  const bool wide = invariance.spread.high > 2 * invariance.haar_spread + kSettledChange;
  return wide || ep.cavities.nu.size() < kFewestLabels ? Answer::kTooFewSamples : Answer::kYes;
}

Answer Findings::theory_holds() const {
  const std::optional<Check>& error = invariance.c_error;
  if (!invariance.rate.passes() || (error && !error->passes())) return Answer::kNo;
  if (!error) return Answer::kUnknown;
  const bool blunt = error->high > kMostTheoryError || ep.cavities.nu.size() < kFewestLabels;
  return blunt ? Answer::kTooFewSamples : Answer::kYes;
}

// The fixed-matrix algorithm and VAMP give all sites the same cavity variance, which is right only
// for a rotation-invariant covariance. So if the covariance fails the invariance test, either
// algorithm is recommended only if its posterior mean equals EP's. Under Gaussian noise the means
// are always equal.
std::string_view Findings::recommendation() const {
  if (ep.stop != Stop::kConverged) return "none";
  const auto serves = invariance.passes() ? &Candidate::usable : &Candidate::same_as_ep;
  if ((fixed.*serves)()) return "fixed";
  return (vamp.*serves)() ? "vamp" : "ep";
}

Findings examine(const RunDirectory& run, RecordWriter& out) {
  const EnsembleSpec& spec = run.spec().ensemble;
  if (dynamic_cast<const RotatedEnsemble*>(&run.ensemble()) != nullptr) {
    throw InputError("the analysis needs one matrix, but under {} each algorithm sees its own",
                     spec.name);
  }
  require_log_concave(run.likelihood());
  const Record fixed = run.simulation(), vamp = run.simulation("vamp"), ep = run.simulation("ep");
  for (const Record* input : {&fixed, &vamp, &ep}) out.add_input(*input);

  Findings findings{};
  judge_covariance(run, findings);
  findings.ep = read_ep(ep);
  findings.fixed = against_ep(fixed, findings.ep.posterior);
  findings.vamp = against_ep(vamp, findings.ep.posterior);
  if (findings.ep.stop == Stop::kConverged) {
    Prior prior = Prior::from_instance(run.ensemble(), spec, run.instance());
    findings.labels = test_labels(prior, replica_solution(run.replica()), run.spec(),
                                  run.instance().array("y").flat(), findings.ep);
    findings.labels->outliers = gross_outliers(run, findings.ep.cavities);
    findings.skill = measure_skill(run, findings.ep.cavities);
  }
  return findings;
}

Json findings_results(const RunDirectory& run, const Findings& findings) {
  const Invariance& invariance = findings.invariance;
  Json results = {{"rotation_invariant", invariance.passes()},
                  {"labels_fit", findings.labels ? Json(findings.labels->passes()) : Json()},
                  {"answers",
                   {{"predicts", describe(findings.skill.answer)},
                    {"labels_fit", describe(findings.labels_fit())},
                    {"rotation_invariant", describe(findings.rotation_invariant())},
                    {"theory_holds", describe(findings.theory_holds())}}},
                  {"loss", findings.skill.loss},
                  {"constant_loss", findings.skill.constant_loss},
                  {"use", findings.recommendation()},
                  {"diagonal_spread", check_results(invariance.spread)},
                  {"haar_spread", invariance.haar_spread},
                  {"rate", check_results(invariance.rate)},
                  {"mu_predicted", findings.theory.rate},
                  {"c_rho_error", invariance.c_error ? check_results(*invariance.c_error) : Json()},
                  {"fixed", candidate_results(findings.fixed)},
                  {"vamp", candidate_results(findings.vamp)},
                  {"ep", {{"stop", describe(findings.ep.stop)}, {"steps", findings.ep.steps}}},
                  {"log_evidence", findings.ep.log_evidence},
                  {"fitted", run.instance().json().value("fitted", Json::object())}};
  if (findings.labels) {
    results["label_score"] = check_results(findings.labels->score);
    results["evidence_gain"] = check_results(findings.labels->evidence_gain);
    results["label_level"] = check_results(findings.labels->level);
    results["best_noise_variance"] = findings.labels->best_noise;
    results["other_likelihood_gain"] = check_results(findings.labels->rival_gain);
    results["outliers"] = findings.labels->outliers;
  }
  return results;
}

}  // namespace tapdyn

// Stage 3: runs an algorithm on the labels. It never reads theta or the theory's trajectory.

#include "cli/hand_over.hpp"
#include "cli/iterate_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/algorithm/anderson.hpp"
#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/algorithm/weights.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

Outcome simulate(const RunDirectory& run, const Algorithm& algorithm, const Json& parameters,
                 RecordWriter& out, const Observer& observe, Vector* weights) {
  const EnsembleSpec& spec = run.spec().ensemble;
  AlgorithmInputs given{.settings = parameters};
  Lambdas lambdas = Lambdas::kMany;
  if (algorithm.fixed_matrix) {
    const Record replica = run.replica();
    out.add_input(replica);
    given.rs = replica_solution(replica);
    // If solve-RS used the instance's own eigenvalues (--spectrum empirical), it has stored a
    // factorisation of K that serves every lambda, and we reuse that. Otherwise it is cheaper to
    // factorise for the single lambda that this algorithm needs.
    if (replica.parameters().at("spectrum") != "empirical") lambdas = Lambdas::kOne;
  }
  const auto covariance = run.ensemble().open(spec, run.instance(), lambdas);
  const auto spectrum = algorithm.fixed_matrix ? nullptr : run.spectrum("empirical");
  given.spectrum = spectrum.get();

  const IterationOptions options = iteration_options(parameters, spec.seed);
  const Denoiser denoise(run.likelihood(), run.instance().array("y").flat());
  Vector last;
  Outcome outcome = algorithm.iterate(*covariance, denoise, given, options, [&](ConstSpan rho) {
    observe(rho);
    if (weights != nullptr) last = to_vector(rho);
  });
  if (weights != nullptr) {
    const double lambda = algorithm.fixed_matrix ? given.rs.lambda : 1 / outcome.eta - outcome.nu;
    *weights = estimate_weights(*covariance, std::max(lambda, 0.0), outcome, last);
  }
  if (algorithm.fixed_matrix && settled_off_replica(outcome, given.rs, options)) {
    fmt::print(stderr,
               "iterate: {} has settled with eta = {:.4g}, far from chi = {:.4g}, so its mean does "
               "not solve the TAP equations; {}\n",
               run.path().string(), outcome.eta, given.rs.chi, algorithm.remedy(run.likelihood()));
  }
  return outcome;
}

void iterate(Options& options) {
  IterateOptions asked(options);
  hand_over_further_options(options, "iterate-ep");
  options.parse();
  const Algorithm& algorithm = find_algorithm(asked.settings.algorithm());
  if (algorithm.iterate == nullptr) hand_over(algorithm.title, "iterate-ep", options.words());

  const RunDirectory run(asked.run);
  algorithm.check(run.likelihood());
  if (asked.weights) require_design(run);
  const Json parameters = asked.parameters();
  const double bytes = require_run_memory(run.spec().ensemble, parameters.at("steps"),
                                          extrapolation_vectors(asked.extrapolate));
  if (asked.dry_run) return fmt::print("{:.0f}\n", bytes);

  const auto path = simulation_path(asked.run, algorithm.name);
  RecordWriter out(path);
  out.add_input(run.instance());
  Outcome outcome;
  Vector weights;
  out.write("rho", run.spec().ensemble.samples, [&](const ArrayWriter::Append& append) {
    outcome = simulate(run, algorithm, parameters, out, append, asked.weights ? &weights : nullptr);
  });
  if (outcome.stop == Stop::kDiverged && !asked.allow_divergence) {
    throw RunError("the {} algorithm diverged at step {} in {}; --damping may help", algorithm.name,
                   outcome.steps + 1, asked.run);
  }
  out.put("m", outcome.m);
  if (!outcome.nu_by_step.empty()) out.put("nu_measured", outcome.nu_by_step);
  if (asked.weights) out.put("weights", weights);
  out.commit(parameters, {{"stop", describe(outcome.stop)},
                          {"steps", outcome.steps},
                          {"relative_change", outcome.relative_change},
                          {"eta", outcome.eta},
                          {"nu", outcome.nu}});
  note_usage(path);
  fmt::print("{}: stopped after {} steps ({}); the last changed rho by {:.1e} of its norm\n",
             algorithm.name, outcome.steps, describe(outcome.stop), outcome.relative_change);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("iterate", "Runs an inference algorithm on the instance in RUN.", argc,
                           argv, tapdyn::iterate);
}

// Stage 2: the replica-symmetric fixed point (eq. 18), with the rates and the AT value there.

#include <fmt/format.h>

#include "cli/model_options.hpp"
#include "cli/option_names.hpp"
#include "cli/stage.hpp"
#include "tapdyn/store/record_writer.hpp"

namespace tapdyn {
namespace {

Json solve(const Likelihood& likelihood, const Spectrum& spectrum) {
  const ReplicaSolution rs = solve_replica(likelihood, spectrum);
  return replica_results(rs, convergence_rates(likelihood, rs));
}

Json solve_model(const ModelOptions& model) {
  const EnsembleSpec& spec = model.spec.ensemble;
  return solve(*make_likelihood(model.spec.likelihood, model.spec.noise_variance),
               *find_ensemble(spec.name).limit(spec, model.alpha));
}

Json solve_run(const RunDirectory& run, const std::string& kind) {
  const EnsembleSpec& spec = run.spec().ensemble;
  RecordWriter out(replica_path(run.path()));
  const auto spectrum = kind == "limit" ? run.ensemble().limit(spec, spec.alpha())
                                        : run.ensemble().spectrum(spec, run.instance());
  Json results = solve(run.likelihood(), *spectrum);
  out.add_input(run.instance());
  out.commit({{"spectrum", kind}}, results);
  note_usage(replica_path(run.path()));
  return results;
}

void solve_rs(Options& options) {
  std::string run, spectrum = "empirical";
  options.run(run, false);
  options.choice("--spectrum", spectrum, {"empirical", "limit"}, "RUN's own, or its law's");
  ModelOptions model(options);
  options.parse();

  if (run.empty()) {
    if (spectrum == "empirical") options.forbid({"--spectrum"}, "as 'empirical' without RUN");
    model.resolve(options);
    options.require("--alpha");
  } else {
    options.forbid(ModelOptions::names(), "with RUN, whose instance.json sets it");
  }
  const Json results = run.empty() ? solve_model(model) : solve_run(RunDirectory(run), spectrum);
  fmt::print("{}\n", results.dump(2));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("solve-RS",
                           "Solves the replica-symmetric equations for RUN; or, given --ensemble "
                           "and --alpha instead, for infinite N.",
                           argc, argv, [](tapdyn::Options& options) {
                             tapdyn::with_option_names([&] { tapdyn::solve_rs(options); });
                           });
}

// Stage 3: runs an algorithm on the labels. It never reads theta or the theory's trajectory.

#include "cli/model_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/io/record_writer.hpp"
#include "tapdyn/numeric/error.hpp"

namespace tapdyn {
namespace {

Outcome simulate(const RunDirectory& run, const std::string& algorithm,
                 const IterationOptions& settings, RecordWriter& out, const Observer& observe) {
  const EnsembleSpec& spec = run.spec().ensemble;
  const SharedArray y = run.instance().array("y");
  const Denoiser denoise(run.likelihood(), y.flat());
  if (algorithm == "vamp") {
    const auto covariance = run.ensemble().open(spec, run.instance(), Lambdas::kMany);
    const auto spectrum = run.ensemble().spectrum(spec, run.instance());
    return run_vamp(*covariance, *spectrum, denoise, settings, observe);
  }
  // An empirical spectrum has already paid for the reduction that serves every lambda.
  const Record replica = run.replica();
  out.add_input(replica);
  const bool reduced = replica.parameters().at("spectrum") == "empirical";
  const auto covariance =
      run.ensemble().open(spec, run.instance(), reduced ? Lambdas::kMany : Lambdas::kOne);
  return run_fixed_matrix(*covariance, denoise, replica_solution(replica), settings, observe);
}

void iterate(Options& options) {
  std::string path, algorithm = "fixed";
  IterationOptions settings;
  bool allow_divergence = false, dry_run = false;
  options.run(path);
  steps_option(options, settings.steps, "The most steps to take");
  options.choice("--algorithm", algorithm, {"fixed", "vamp"}, "Eq. 15, or a comparison");
  options.real("--tolerance", settings.tolerance, 0, 1,
               "Stop once a step changes rho by this fraction of its norm; 0 for never");
  options.real("--damping", settings.damping, 0, 0.999, "The share of the old iterate to keep");
  options.flag("--allow-divergence", allow_divergence,
               "Keep a run that diverges, up to its last sound step, instead of failing");
  options.flag("--dry-run", dry_run, "Only check the options and print the bytes of memory needed");
  options.parse();

  const RunDirectory run(path);
  const double bytes = require_run_memory(run.spec().ensemble, settings.steps);
  if (dry_run) return fmt::print("{:.0f}\n", bytes);
  RecordWriter out(simulation_path(path, algorithm));
  out.add_input(run.instance());
  Outcome outcome;
  out.write("rho", run.spec().ensemble.samples, [&](const ArrayWriter::Append& append) {
    outcome = simulate(run, algorithm, settings, out, append);
  });
  if (outcome.stop == Stop::kDiverged && !allow_divergence) {
    throw RunError("the {} algorithm diverged at step {} in {}; --damping may help", algorithm,
                   outcome.steps + 1, path);
  }
  out.put("m", outcome.m);
  out.commit({{"algorithm", algorithm},
              {"steps", settings.steps},
              {"tolerance", settings.tolerance},
              {"damping", settings.damping}},
             {{"stop", describe(outcome.stop)},
              {"steps", outcome.steps},
              {"relative_change", outcome.relative_change},
              {"eta", outcome.eta},
              {"nu", outcome.nu}});
  note_usage(simulation_path(path, algorithm));
  fmt::print("{}: stopped after {} steps ({}); the last changed rho by {:.1e} of its norm\n",
             algorithm, outcome.steps, describe(outcome.stop), outcome.relative_change);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("iterate", "Runs an inference algorithm on the instance in RUN.", argc,
                           argv, tapdyn::iterate);
}

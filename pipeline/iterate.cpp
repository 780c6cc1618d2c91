// Stage 3: runs an algorithm on the labels. It never reads theta or the theory's trajectory.

#include "cli/ep_commands.hpp"
#include "cli/model_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/ep/factor.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

Outcome simulate(const RunDirectory& run, const std::string& algorithm,
                 const IterationOptions& settings, RecordWriter& out, const Observer& observe) {
  const EnsembleSpec& spec = run.spec().ensemble;
  const SharedArray y = run.instance().array("y");
  const Denoiser denoise(run.likelihood(), y.flat());
  if (algorithm == "vamp") {
    const auto covariance = run.ensemble().open(spec, run.instance(), Lambdas::kMany);
    const auto spectrum = run.spectrum("empirical");
    return run_vamp(*covariance, *spectrum, denoise, settings, observe);
  }
  // An empirical spectrum has already paid for the reduction that serves every lambda.
  const Record replica = run.replica();
  out.add_input(replica);
  const bool reduced = replica.parameters().at("spectrum") == "empirical";
  const auto covariance =
      run.ensemble().open(spec, run.instance(), reduced ? Lambdas::kMany : Lambdas::kOne);
  const ReplicaSolution rs = replica_solution(replica);
  Outcome outcome = run_fixed_matrix(*covariance, denoise, rs, settings, observe);
  if (settled_off_replica(outcome, rs, settings)) {
    fmt::print(stderr,
               "iterate: {} has settled with eta = {:.4g}, far from chi = {:.4g}, so its mean does "
               "not solve the TAP equations; use --algorithm vamp (ALGORITHM=vamp in "
               "make run)\n",
               run.path().string(), outcome.eta, rs.chi);
  }
  return outcome;
}

void write_simulation(const RunDirectory& run, const std::string& algorithm,
                      const IterationOptions& settings, bool allow_divergence) {
  const std::string path = run.path();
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
  out.commit(iteration_parameters(algorithm, settings),
             {{"stop", describe(outcome.stop)},
              {"steps", outcome.steps},
              {"relative_change", outcome.relative_change},
              {"eta", outcome.eta},
              {"nu", outcome.nu}});
  note_usage(simulation_path(path, algorithm));
  fmt::print("{}: stopped after {} steps ({}); the last changed rho by {:.1e} of its norm\n",
             algorithm, outcome.steps, describe(outcome.stop), outcome.relative_change);
}

void iterate(Options& options) {
  std::string path, algorithm = "fixed";
  IterationOptions settings;
  bool allow_divergence = false, dry_run = false;
  options.run(path);
  steps_option(options, settings.steps, "The most steps to take; 1000 for ep");
  options.choice("--algorithm", algorithm, {"fixed", "vamp", "ep"}, "Eq. 15, eq. A.1, or EP");
  options.real("--tolerance", settings.tolerance, 0, 1,
               "Stop once a step changes rho by this fraction of its norm; 0 for never. For ep, "
               "once the moments match to this, by default 1e-10");
  schedule_options(options, settings.damping, settings.update_share);
  options.flag("--allow-divergence", allow_divergence,
               "Keep a run that diverges, up to its last sound step, instead of failing");
  options.flag("--dry-run", dry_run, "Only check the options and print the bytes of memory needed");
  PredictCommand predict(options);
  options.parse();

  const bool predicting = predict.wanted(options);
  if (predicting && algorithm != "ep") {
    options.forbid({"--algorithm", "--steps", "--tolerance", "--damping"},
                   "with --predict, unless the algorithm is ep");
  }
  if (algorithm == "ep" || predicting)
    options.forbid({"--update-share"}, "with EP, which has its own order of updates");
  const RunDirectory run(path);
  const EnsembleSpec& spec = run.spec().ensemble;
  settings.seed = spec.seed;
  const double bytes = algorithm == "ep" || predicting ? require_factor_memory(run.ensemble(), spec)
                                                       : require_run_memory(spec, settings.steps);
  if (dry_run) return fmt::print("{:.0f}\n", bytes);
  if (algorithm == "ep") {
    ep_command(run, options, settings, allow_divergence);
  } else if (!predicting) {
    write_simulation(run, algorithm, settings, allow_divergence);
  }
  if (predicting) predict(run);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("iterate", "Runs an inference algorithm on the instance in RUN.", argc,
                           argv, tapdyn::iterate);
}

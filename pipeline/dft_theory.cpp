// Stage 4: the two-time recursion (eqs. 27-29, and their extensions). It reads the model and the
// spectrum, never the labels or a trajectory.

#include "cli/model_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn {
namespace {

Prediction predict_run(const RunDirectory& run, const Record& replica, const std::string& algorithm,
                       std::size_t steps, const Schedule& schedule) {
  if (algorithm == "fixed") {
    return predict({run.likelihood(), run.teacher(), replica_solution(replica)}, steps, schedule);
  }
  const auto spectrum = stored_spectrum(replica, run.spec().ensemble.samples);
  return predict({run.likelihood(), run.teacher(), *spectrum}, steps, schedule);
}

void dft_theory(Options& options) {
  std::string path, algorithm = "fixed";
  std::size_t steps = IterationOptions().steps;
  Schedule schedule;
  bool allow_failure = false;
  options.run(path);
  steps_option(options, steps, "The last time to predict");
  algorithm_option(options, algorithm);
  schedule_options(options, schedule.damping, schedule.update_share);
  options.flag("--allow-failure", allow_failure, "If the recursion fails, record why and succeed");
  options.parse();

  const RunDirectory run(path);
  const Record replica = run.replica();
  const Json parameters = {{"algorithm", algorithm},
                           {"steps", steps},
                           {"damping", schedule.damping},
                           {"update_share", schedule.update_share}};
  RecordWriter out(theory_path(path, algorithm));
  out.add_input(replica);
  Prediction prediction;
  try {
    prediction = predict_run(run, replica, algorithm, steps, schedule);
  } catch (const RunError& error) {
    if (!allow_failure) throw;
    return out.commit(parameters, {{"failure", error.what()}});
  }
  out.put("c_rho", view(prediction.c_rho));
  out.put("kappa", prediction.kappa);
  out.put("chi", prediction.chi);
  out.put("nu", prediction.nu);
  out.put("delta", prediction.delta);
  out.commit(parameters, {{"settles_elsewhere", prediction.settles_elsewhere},
                          {"limit", limit_results(prediction.limit, run.spec().ensemble.alpha())}});
  // Any other teacher moves the limit a little, which is no cause for a warning.
  const bool near = prediction.limit && prediction.limit->solves_tap(kFarFromReplica);
  if (prediction.settles_elsewhere && !(run.spec().teacher && near)) {
    fmt::print(stderr,
               "dft-theory: from rho(0) = 0 the algorithm will settle away from the replica "
               "solution in {}; for the TAP mean use --algorithm vamp (ALGORITHM=vamp in "
               "make run)\n",
               path);
  }
  note_usage(theory_path(path, algorithm));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("dft-theory", "Predicts the two-time covariance of the run in RUN.",
                           argc, argv, tapdyn::dft_theory);
}

// Stage 4: predicts the covariance of the iterates between any two steps, by the recursion of
// eqs. 27-29 and our extensions of it. This stage reads only the model and the spectrum, and never
// the labels or a simulated trajectory.

#include "cli/setting_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn {
namespace {

/// Returns the predicted squared error of the TAP equations' solution, or null if it is unknown.
/// `compare` uses it to recognise a wrong posterior mean.
Json tap_error(const RunDirectory& run, const Record& replica) {
  if (!run.spec().teacher) return replica_solution(replica).chi;
  if (!has_stored_spectrum(replica)) return nullptr;
  try {
    const auto spectrum = stored_spectrum(replica, run.spec().ensemble.samples);
    return solve_true_replica(run.likelihood(), run.teacher(), *spectrum).mse;
  } catch (const RunError&) {
    return nullptr;  // The equations may have no solution if the teacher is far from the student.
  }
}

void dft_theory(Options& options) {
  std::string path;
  bool allow_failure = false;
  options.run(path);
  SettingOptions settings(options, "dft-theory");
  options.flag("--allow-failure", allow_failure, "if the recursion fails, record why and succeed");
  options.parse();

  const RunDirectory run(path);
  const Algorithm& algorithm = find_algorithm(settings.algorithm());
  algorithm.check(run.likelihood());
  const Record replica = run.replica();
  const auto spectrum =
      algorithm.fixed_matrix ? nullptr : stored_spectrum(replica, run.spec().ensemble.samples);
  const Json& parameters = settings.values;
  const AlgorithmInputs given{replica_solution(replica), spectrum.get(), parameters};
  const IterationOptions asked = iteration_options(parameters);
  RecordWriter out(theory_path(path, algorithm.name));
  out.add_input(replica);
  Prediction prediction;
  try {
    prediction = predict(algorithm.theory(run.likelihood(), run.teacher(), given), asked.steps,
                         asked.schedule());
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
                          {"tap_mse", tap_error(run, replica)},
                          {"limit", limit_results(prediction.limit, run.spec().ensemble.alpha())}});
  // Warn if the algorithm's limit is not the replica solution. In a mismatched model the two always
  // differ a little, so for such a model the warning needs a large difference.
  const bool near = prediction.limit && prediction.limit->solves_tap(kFarFromReplica);
  if (prediction.settles_elsewhere && !(run.spec().teacher && near)) {
    fmt::print(stderr,
               "dft-theory: from rho(0) = 0 the algorithm will settle away from the replica "
               "solution in {}; for the TAP mean {}\n",
               path, algorithm.remedy(run.likelihood()));
  }
  note_usage(theory_path(path, algorithm.name));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("dft-theory", "Predicts the two-time covariance of the run in RUN.",
                           argc, argv, tapdyn::dft_theory);
}

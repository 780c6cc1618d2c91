// Stage 5: compares one run's trajectory with the theory's prediction. It measures the accuracy of
// the predicted covariance (eq. 44) and the rate of convergence (eqs. 32-34).

#include "cli/compare_options.hpp"
#include "cli/hand_over.hpp"
#include "cli/outputs.hpp"
#include "cli/stage.hpp"
#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/comparison/few_columns.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

void compare(Options& options) {
  std::vector<std::string> paths;
  options.runs(paths, "The run directory");
  CompareOptions asked(options);
  hand_over_further_options(options, "compare-trajectory");
  options.parse();
  const std::string algorithm = asked.settings.algorithm();
  if (paths.size() > 1) {
    throw InputError("{} runs were given, but it takes one; rate-table tabulates several",
                     paths.size());
  }
  const RunDirectory run(paths[0]);
  // Check early that the simulation's record exists. If the record is missing, this call throws an
  // error that tells the user which stage to run.
  static_cast<void>(run.simulation(algorithm));
  Json results;
  write_record(comparison_path(run.path(), algorithm), Json::object(), [&](RecordWriter& out) {
    results = compare_run(run, out, algorithm, !asked.only_measure);
    if (const auto times = optional_number(results.at("wrong_mean"))) {
      const std::string remedy =
          results.at("verdict") == "disagrees"
              ? "is its covariance rotation-invariant, as the theory assumes?"
              : find_algorithm(algorithm).remedy(run.likelihood());
      fmt::print(stderr,
                 "compare: the mean in {} is wrong, with {:.1f} times the TAP solution's squared "
                 "error; {}\n",
                 paths[0], *times, remedy.empty() ? "more steps may help" : remedy);
    }
    const EnsembleSpec& spec = run.spec().ensemble;
    if (blames_few_columns(results.at("verdict").get<std::string>(), spec.name, spec.samples,
                           spec.alpha())) {
      fmt::print(
          stderr,
          "compare: {} has only K = {} Hadamard columns for N = {}. With K near sqrt(N) that "
          "model converges more slowly than the theory says; the ensemble haar does not\n",
          paths[0], spec.features, spec.samples);
    }
    return results;
  });
  asked.enforce(results);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("compare", "Measures the trajectory in RUN against the theory.", argc,
                           argv, [&](tapdyn::Options& options) {
                             tapdyn::hand_over_old_flags(argc, argv);
                             tapdyn::compare(options);
                           });
}

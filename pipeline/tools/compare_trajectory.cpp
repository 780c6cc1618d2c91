// Compares a trajectory from a user's own code with the theory. The user calls it as
// `compare RUN --trajectory FILE`, and compare hands that call over to this program.

#include "../cli/compare_options.hpp"
#include "../cli/data_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/own_code/own_trajectory.hpp"

namespace tapdyn {
namespace {

void compare_file(Options& options) {
  std::string path, file;
  options.run(path);
  CompareOptions asked(options);
  options.text("--trajectory", file,
               "judge this file, whose row t is rho(t), and not RUN's own; write nothing");
  const TextFileOptions reading(options, TextFileOptions::kTable);
  options.parse();
  options.require("--trajectory");

  const RunDirectory run(path);
  const std::string algorithm = asked.settings.algorithm();
  const Record theory = run.theory(algorithm);
  const Dataset read = read_dataset({.matrix_file = file,
                                     .text = text_options(reading),
                                     .draw_labels = true,
                                     .allow_non_finite = true});
  print_notes(read.notes);
  const MatrixView rho = view(read.matrix);
  check_trajectory(run, rho, file);

  const TrajectoryFindings found =
      examine_trajectory(run, theory, algorithm, rho, !asked.only_measure);
  fmt::print("{}\n", found.comparison.results.dump(2));
  // Flush the JSON results, so that on a terminal they appear before the explanation, which is
  // written to standard error.
  std::fflush(stdout);
  fmt::print(stderr, "{}", explain(run, theory, rho, found));
  asked.enforce(found.comparison.results);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("compare", "Measures the trajectory in RUN against the theory.", argc,
                           argv, tapdyn::compare_file);
}

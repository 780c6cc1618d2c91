// Stage 5 for a trajectory from other code. compare hands over to it, and it goes by that name.

#include "../cli/compare_options.hpp"
#include "../cli/data_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

void compare_file(Options& options) {
  std::string path, file;
  options.run(path);
  CompareOptions asked(options);
  options.text("--trajectory", file,
               "judge this file, whose row t is rho(t), and not RUN's own; write nothing");
  options.parse();
  options.require("--trajectory");

  const RunDirectory run(path);
  const std::string algorithm = asked.settings.algorithm();
  const Record theory = run.theory(algorithm);
  const Dataset read = read_dataset({.matrix_file = file, .draw_labels = true});
  print_notes(read.notes);
  const MatrixView rho = view(read.matrix);
  if (const std::size_t n = run.spec().ensemble.samples; rho.columns != n || rho.rows < 2) {
    throw InputError("{} is {} x {}, but needs a row of {} for each of rho(0), rho(1), ...", file,
                     rho.rows, rho.columns, n);
  }
  if (std::ranges::count(rho.row(0), 0) < std::ssize(rho.row(0)))
    fmt::print(stderr, "compare: the first row of {} is not the theory's start, 0\n", file);
  const Json results =
      compare_trajectory(run, theory, algorithm, rho, nullptr, {}, !asked.only_measure);
  fmt::print("{}\n", results.dump(2));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("compare", "Measures the trajectory in RUN against the theory.", argc,
                           argv, tapdyn::compare_file);
}

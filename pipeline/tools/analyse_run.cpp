// The program analyse-run. It reports whether the theory applies to a user's own matrix, and which
// algorithm to use on that matrix.

#include "../cli/stage.hpp"
#include "tapdyn/own_data/judging/verdict.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

void analyse(Options& options) {
  std::string run;
  options.run(run);
  options.parse();
  fmt::print("{}", analyse_run(run));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage(
      "analyse-run", "Says whether the theory applies to RUN, and which algorithm to use on it.",
      argc, argv, tapdyn::analyse);
}

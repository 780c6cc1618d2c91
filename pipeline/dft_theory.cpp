// Stage 4: the two-time recursion (eqs. 27-29). It reads the likelihood and rs.json, no array.

#include <fmt/format.h>

#include "cli/model_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn {
namespace {

void dft_theory(Options& options) {
  std::string path;
  std::size_t steps = IterationOptions().steps;
  options.run(path);
  steps_option(options, steps, "The last time to predict");
  bool allow_failure = false;
  options.flag("--allow-failure", allow_failure, "If the recursion fails, record why and succeed");
  options.parse();

  const RunDirectory run(path);
  const Record replica = run.replica();
  RecordWriter out(theory_path(path));
  out.add_input(replica);
  Prediction prediction;
  try {
    prediction = predict(run.likelihood(), replica_solution(replica), steps);
  } catch (const RunError& error) {
    if (!allow_failure) throw;
    return out.commit({{"steps", steps}}, {{"failure", error.what()}});
  }
  out.put("c_rho", view(prediction.c_rho));
  out.put("kappa", prediction.kappa);
  out.put("chi", prediction.chi);
  out.put("delta", prediction.delta);
  out.commit({{"steps", steps}}, {{"settles_elsewhere", prediction.settles_elsewhere}});
  if (prediction.settles_elsewhere) {
    fmt::print(stderr,
               "dft-theory: from rho(0) = 0 the algorithm will settle away from the replica "
               "solution in {}; use --algorithm vamp for the TAP mean\n",
               path);
  }
  note_usage(theory_path(path));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("dft-theory", "Predicts the two-time covariance of the run in RUN.",
                           argc, argv, tapdyn::dft_theory);
}

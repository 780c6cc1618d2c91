// The program gather. It collects the measurements from all the seeds of one setting into a single
// record.

#include "../cli/outputs.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/sweep/records.hpp"

namespace tapdyn {
namespace {

void gather(Options& options) {
  std::string point, experiment = "sweep";
  std::size_t seeds = 0;
  options.run(point);
  options.count("--seeds", seeds, 1, 100000, "How many runs the point has");
  options.text("--experiment", experiment, "What the point is evidence for");
  options.parse();
  options.require("--seeds");
  write_record(point_path(point), {{"experiment", experiment}, {"seeds", seeds}},
               [&](RecordWriter& out) { return gather_point(point, seeds, out); });
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("gather", "Gathers the probed runs RUN/1, RUN/2, ... into a point.",
                           argc, argv, tapdyn::gather);
}

// The program probe. It takes the requested measurements of one run, such as its rate of
// convergence, for use in a sweep or in the test of a claim.

#include "../cli/outputs.hpp"
#include "../cli/setting_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/sweep/records.hpp"

namespace tapdyn {
namespace {

void probe(Options& options) {
  std::string path, probes;
  bool discard = false;
  options.run(path);
  options.text("--probes", probes, "The measurements to take, such as rate,limit");
  SettingOptions settings(options, "compare");
  options.flag("--discard", discard, "Then remove the run's arrays, and keep only its records");
  options.parse();
  options.require("--probes");
  const RunDirectory run(path);
  const std::string algorithm = settings.algorithm();
  write_record(readings_path(path), {{"probes", probes}, {"algorithm", algorithm}},
               [&](RecordWriter& out) {
                 return take_readings(run, comma_separated(probes), out, algorithm);
               });
  if (discard) discard_probed_arrays(run);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("probe", "Takes measurements of the run in RUN.", argc, argv,
                           tapdyn::probe);
}

// The program rate-table. It writes the table of predicted and measured rates, with a row for each
// run.

#include "tapdyn/comparison/rate_table.hpp"
#include "../cli/hand_over.hpp"
#include "../cli/outputs.hpp"
#include "../cli/setting_options.hpp"
#include "../cli/stage.hpp"

namespace tapdyn {
namespace {

void tabulate_rates(Options& options) {
  // Pass a call with --publish, --verify or --clean on to the program manage-files. rate-table
  // accepts these flags for compatibility with release 1.1.
  const std::string first = options.words().empty() ? "" : options.words()[0];
  if (first == "--publish" || first == "--verify" || first == "--clean") {
    hand_over(first, "manage-files", options.words());
  }
  std::vector<std::string> runs;
  std::string stem;
  options.runs(runs, "Runs that compare has been through");
  options.text("--output", stem, "Write TEXT.md, TEXT.csv and TEXT.tex");
  SettingOptions settings(options, "compare");
  options.parse();
  options.require("--output");
  tabulate(stem,
           [&](RecordWriter& out, Json&) { return rate_table(runs, out, settings.algorithm()); });
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("rate-table", "Tabulates compared runs.", argc, argv,
                           tapdyn::tabulate_rates);
}

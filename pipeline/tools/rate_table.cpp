// The table of predicted against measured rates.

#include "tapdyn/comparison/rate_table.hpp"
#include "../cli/model_options.hpp"
#include "../cli/outputs.hpp"
#include "../cli/stage.hpp"

namespace tapdyn {
namespace {

void tabulate_rates(Options& options) {
  std::vector<std::string> runs;
  std::string stem, algorithm = "fixed";
  options.runs(runs, "Runs that compare has been through");
  options.text("--output", stem, "Write TEXT.md, TEXT.csv and TEXT.tex");
  algorithm_option(options, algorithm);
  options.parse();
  options.require("--output");
  tabulate(stem, [&](RecordWriter& out, Json&) { return rate_table(runs, out, algorithm); });
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("rate-table", "Tabulates compared runs.", argc, argv,
                           tapdyn::tabulate_rates);
}

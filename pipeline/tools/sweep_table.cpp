// The program sweep-table. It writes the table of a sweep's means over seeds, with their standard
// errors.

#include "tapdyn/plots/sweep_table.hpp"
#include "../cli/outputs.hpp"
#include "../cli/question_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/plots/result_tables.hpp"
#include "tapdyn/sweep/records.hpp"

namespace tapdyn {
namespace {

void tabulate_sweep(Options& options) {
  std::vector<std::string> folders;
  std::string stem;
  bool dry_run = false;
  options.runs(folders, "Points that gather has been through");
  options.text("--output", stem, "Write TEXT.md, TEXT.csv and TEXT.tex");
  const QuestionOptions asking(options, kUsualTolerance);
  options.flag("--dry-run", dry_run, "only check the options");
  options.parse();
  const Questions asked = asking.questions();
  if (dry_run) return;
  options.require("--output");

  Points points;
  const auto compute = [&](RecordWriter& out, Json&) {
    points = read_points(folders, out);
    return sweep_table(points, asked);
  };
  const auto typeset = [&](const Table&) {
    const std::vector<PointResult> results = results_of(points, asked.tolerance);
    return latex_table({results.begin(), results.end()}, asked.tolerance) +
           latex_table(results_in_time(points, asked), asked.tolerance);
  };
  tabulate(stem, compute, typeset);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("sweep-table", "Tabulates gathered points.", argc, argv,
                           tapdyn::tabulate_sweep);
}

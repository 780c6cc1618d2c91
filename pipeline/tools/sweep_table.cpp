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
  const QuestionOptions asking(options, kDefaultTolerance);
  options.flag("--dry-run", dry_run, "only check the options");
  options.parse();
  const Questions asked = asking.questions();
  if (dry_run) return;
  options.require("--output");

  std::string latex;
  const auto compute = [&](RecordWriter& out, Json&) {
    const Points points = read_points(folders, out);
    const SweepResults results(points, asked);
    latex = latex_table(results.all_at_end(), asked.tolerance) +
            latex_table(results.all_in_time(), asked.tolerance);
    return sweep_table(points, results);
  };
  tabulate(stem, compute, [&](const Table&) { return latex; });
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("sweep-table", "Tabulates gathered points.", argc, argv,
                           tapdyn::tabulate_sweep);
}

// Stage 5: simulation against theory, for one run or as a table of several.

#include "cli/stage.hpp"
#include "tapdyn/analysis/verdict.hpp"
#include "tapdyn/io/comparison.hpp"
#include "tapdyn/io/rate_table.hpp"
#include "tapdyn/numeric/error.hpp"

namespace tapdyn {
namespace {

void compare_one(const std::string& path) {
  const RunDirectory run(path);
  RecordWriter out(comparison_path(path));
  const Json results = compare_run(run, out);
  out.commit(Json::object(), results);
  note_usage(comparison_path(path));
  fmt::print("{}\n", results.dump(2));
}

void tabulate(const std::vector<std::string>& runs, const std::filesystem::path& stem) {
  RecordWriter out(stem.string() + ".json");
  const Table table = rate_table(runs, out);
  write_table(out, stem.filename(), table);
  out.commit(Json::object(), Json::object());
  fmt::print("{}", table.markdown());
}

void compare(Options& options) {
  std::vector<std::string> runs;
  std::string table;
  options.runs(runs, "The run directory; several for a table");
  options.text("--table", table, "Tabulate compared runs as TEXT.md, TEXT.csv and TEXT.tex");
  bool analyse = false;
  options.flag("--analyse", analyse,
               "Say whether the theory applies to RUN, and what to use on it");
  options.parse();

  if (!table.empty()) return tabulate(runs, table);
  if (runs.size() > 1)
    throw InputError("{} runs were given, but without --table it takes one", runs.size());
  if (analyse) return fmt::print("{}", analyse_run(runs[0]));
  compare_one(runs[0]);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("compare", "Measures the trajectory in RUN against the theory.", argc,
                           argv, tapdyn::compare);
}

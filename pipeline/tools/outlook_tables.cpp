// The program outlook-tables. It writes the data for the figures that go beyond the paper, which
// `make outlook` draws.

#include "../cli/outputs.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/plots/outlook.hpp"
#include "tapdyn/sweep/records.hpp"

namespace tapdyn {
namespace {

void outlook_tables(Options& options) {
  std::vector<std::string> points;
  std::string stem;
  options.runs(points, "Points that gather has been through");
  options.text("--output", stem, "Write TEXT.md, .csv and .tex, and the figures' data beside them");
  options.parse();
  options.require("--output");
  tabulate(stem, [&](RecordWriter& out, Json&) {
    return write_outlook(read_evidence(points, out), out);
  });
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("outlook-tables", "Writes the numbers of the figures beyond the paper.",
                           argc, argv, tapdyn::outlook_tables);
}

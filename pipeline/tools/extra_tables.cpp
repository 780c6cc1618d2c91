// The program extra-tables. It writes the data for the figures that illustrate the claims, which
// `make extras` draws.

#include "../cli/stage.hpp"
#include "tapdyn/plots/extras.hpp"
#include "tapdyn/sweep/records.hpp"

namespace tapdyn {
namespace {

void extra_tables(Options& options) {
  std::vector<std::string> points;
  std::string stem;
  options.runs(points, "Points that gather has been through");
  options.text("--output", stem, "Write the tables beside TEXT.json");
  options.parse();
  options.require("--output");
  RecordWriter out(stem + ".json");
  write_extras(read_evidence(points, out), out);
  out.commit(Json::object(), Json::object());
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("extra-tables", "Writes the data of the extra figures.", argc, argv,
                           tapdyn::extra_tables);
}

// The program check-claims. It tests the paper's claims and our findings against the measurements
// from many runs, and writes a verdict on each.

#include <set>

#include "../cli/outputs.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/claims/verdicts.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/sweep/records.hpp"

namespace tapdyn {
namespace {

/// Parses a comma-separated list of claim numbers, and returns them sorted and without repeats.
std::vector<int> claim_numbers(const std::string& list) {
  std::set<int> claims;
  for (const std::string& item : comma_separated(list)) {
    int claim = kLastFinding;
    while (claim > 0 && item != std::to_string(claim)) --claim;
    if (claim == 0) {
      throw InputError("--only names '{}', but the claims are 1 to {}", item, kLastFinding);
    }
    claims.insert(claim);
  }
  return {claims.begin(), claims.end()};
}

void check_claims(Options& options) {
  std::vector<std::string> points;
  std::string stem, expected, only;
  for (int claim = 1; claim <= kLastFinding; ++claim) {
    if (!find_claim(claim).ours) only += (only.empty() ? "" : ",") + std::to_string(claim);
  }
  options.runs(points, "Points that gather has been through");
  options.text("--output", stem, "Write TEXT.md, TEXT.csv and TEXT.tex");
  options.text("--expected", expected, "The file of expected verdicts");
  options.text("--only", only, "Which to check; by default the paper's, and not our findings");
  options.parse();
  options.require("--output");
  options.require("--expected");
  const std::vector<int> claims = claim_numbers(only);
  tabulate(stem, [&](RecordWriter& out, Json& results) {
    const Expectations expectations = read_expectations(expected, out);
    Verdicts verdicts = judge(claims, read_evidence(points, out), expectations);
    const std::string name = std::filesystem::path(stem).filename();
    out.text(name + "_cases.csv", verdicts.cases.csv());
    out.text(name + "_summary.md", verdicts.summary);
    results = verdicts.results;
    return verdicts.table;
  });
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("check-claims", "Checks the claims against gathered points.", argc, argv,
                           tapdyn::check_claims);
}

// The program check-results, the regression test that `make check` and `make figures` run. It
// compares every result with a stored reference.

#include "../check/outcome.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/store/ownership.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

void renew_reference(const std::filesystem::path& file, const std::vector<StageResults>& stages) {
  const std::string text = reference_text(stages);
  PendingFile reference(file);
  reference.append(text);
  reference.close();
  reference.publish();
  fmt::print("Wrote the reference {}.\n", file.string());
}

/// Prints a sentence saying that no reference exists for this run's settings, if any option named
/// in `options` has a different value in this run than in the stored reference.
void name_other_setting(const std::vector<std::string>& options,
                        const std::vector<StageComparison>& stages) {
  for (std::string key : options) {
    std::ranges::replace(key, '-', '_');
    // The records do not store alpha, so compare the number of features, which alpha determines.
    if (key == "alpha") key = "features";
    for (const StageComparison& stage : stages) {
      for (const std::string& difference : stage.differences) {
        if (difference.find(".json, parameters/" + key + " ") == std::string::npos) continue;
        return fmt::print("There is no reference for these settings. In {}, {}.\n", stage.name,
                          difference.substr(0, difference.find(" (")));
      }
    }
  }
}

void check_results(Options& options) {
  std::string runs, figures, reference, junit, chosen;
  bool renew = false;
  options.text("--runs", runs, "The directory that holds the runs fig1 and fig2");
  options.text("--figures", figures, "The directory that holds their figures and table");
  options.text("--reference", reference, "The stored reference");
  options.text("--junit", junit, "Also write the outcome to this file, as JUnit XML");
  options.text("--other-settings", chosen,
               "Compare only these options of the stages, such as alpha,seed. Print a sentence if "
               "one has another value than in the reference, and else nothing");
  options.flag("--renew", renew, "Replace the reference by these results");
  options.parse();
  for (const char* name : {"--runs", "--figures", "--reference"}) options.require(name);
  if (renew) options.forbid({"--junit", "--other-settings"}, "with --renew");
  if (!chosen.empty()) options.forbid({"--junit"}, "with --other-settings");

  if (renew) return renew_reference(reference, read_stages(runs, figures));
  const auto stages = compare_with(read_reference(reference), read_stages(runs, figures));
  if (!chosen.empty()) return name_other_setting(comma_separated(chosen), stages);
  if (!junit.empty()) publish_files({{junit, junit_xml(stages)}});
  fmt::print("{}", outcome_text(stages, reference));
  if (!all_match(stages)) {
    std::fflush(stdout);
    throw RunError("if this change is intended, `make reference` renews the reference");
  }
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage(
      "check-results", "Compares the runs, figures and table of the paper with a stored reference.",
      argc, argv, tapdyn::check_results);
}

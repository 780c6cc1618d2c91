// The regression check of make check and make figures: every result against a stored reference.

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

void require_same_settings(const std::vector<StageComparison>& stages) {
  for (const StageComparison& stage : stages) {
    if (stage.other_settings.empty()) continue;
    throw RunError("there is no reference for these settings. In {}, {}", stage.name,
                   stage.other_settings[0].substr(0, stage.other_settings[0].find(" (")));
  }
}

void check_results(Options& options) {
  std::string runs, figures, reference, junit;
  bool renew = false, only_settings = false;
  options.text("--runs", runs, "The directory that holds the runs fig1 and fig2");
  options.text("--figures", figures, "The directory that holds their figures and table");
  options.text("--reference", reference, "The stored reference");
  options.text("--junit", junit, "Also write the outcome to this file, as JUnit XML");
  options.flag("--only-settings", only_settings,
               "Succeed if the runs have the settings of the reference, whatever their results");
  options.flag("--renew", renew, "Replace the reference by these results");
  options.parse();
  for (const char* name : {"--runs", "--figures", "--reference"}) options.require(name);
  if (renew) options.forbid({"--junit", "--only-settings"}, "with --renew");
  if (only_settings) options.forbid({"--junit"}, "with --only-settings");

  if (renew) return renew_reference(reference, read_stages(runs, figures));
  const auto stages = compare_with(read_reference(reference), read_stages(runs, figures));
  if (only_settings) return require_same_settings(stages);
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

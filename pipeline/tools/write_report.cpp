// The program write-report. It writes one HTML page that shows a reviewer all the results. The
// layout and the prose come from the template report/page.html, whose placeholders this program
// fills in from the JSON records.

#include "../cli/stage.hpp"
#include "../report/answers.hpp"
#include "../report/provenance.hpp"
#include "tapdyn/store/ownership.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

namespace fs = std::filesystem;

struct Request {
  std::string directory, page, command = "make report", commit = "unknown", extras, extras_record,
                               outlook;
};

std::string table_of(const Record& record) {
  if (!record.json().contains("table")) record.refuse(record.path(), "holds no table");
  return html::table(record.json().at("table").get<html::Rows>(), html::typeset);
}

void write_report(Options& options) {
  Request request;
  bool expect_agreement = false, differs_from_reference = false;
  options.text("--figures", request.directory,
               "The directory of the figures and tables, and of report.html");
  options.text("--template", request.page, "The page to fill in");
  options.text("--command", request.command, "The command to name as the maker of the page");
  options.text("--commit", request.commit, "The commit to name");
  options.text("--extras", request.extras, "Further figures in extras/, such as scaling,vamp");
  options.text("--extras-record", request.extras_record, "The record of their data");
  options.text("--outlook", request.outlook, "Figures in outlook/, such as race,phases");
  options.flag("--expect-agreement", expect_agreement,
               "Count it as unexpected if Figure 1 or 2 does not agree with the theory");
  options.flag("--differs-from-reference", differs_from_reference,
               "Say that Figures 1 and 2 or their table differ from the stored reference");
  options.parse();
  options.require("--figures");
  options.require("--template");

  const fs::path directory = request.directory, output = directory / "report.html";
  const Record rates(directory / "mu_rho.json", "make report");
  const Record claims(directory / "claims.json", "make report");
  const Record seeds(directory / "mu_rho_seeds.json", "make report");
  if (!claims.json().contains("answer")) claims.refuse(claims.path(), "holds no answer");

  auto unexpected = claims.json().at("unexpected").get<std::vector<std::string>>();
  std::vector<Part> parts;
  std::vector<Json> comparisons;
  for (const fs::path& path : input_records(rates.path(), rates.json())) {
    const Record comparison(path, "make report");
    rates.require_made_from(comparison);
    comparisons.push_back(comparison.json());
    parts.push_back(trace(fmt::format("Figure {}", parts.size() + 1), path));
    if (expect_agreement && comparison.json().at("verdict") != "agrees")
      unexpected.push_back(parts.back().name);
  }
  if (differs_from_reference) unexpected.emplace_back("the comparison with the stored reference");
  parts.push_back(trace("claims", claims.path()));
  parts.push_back(trace("rates over seeds", seeds.path()));
  if (!request.extras_record.empty())
    parts.push_back(trace("further figures", request.extras_record));
  if (!request.outlook.empty())
    parts.push_back(trace("outlook", directory / "outlook/numbers.json"));

  const std::string surprises = fmt::format("{}", fmt::join(unexpected, ", "));
  const std::string on_figures = figures_answer(comparisons),
                    on_claims = claims.json().at("answer");
  html::Slots slots{{"command", html::text(request.command)},
                    {"figures_answer", html::text(on_figures)},
                    {"claims_answer", html::text(on_claims)},
                    {"outlook", html::text(request.outlook)},
                    {"unexpected", html::text(surprises)},
                    {"fig1", html::embedded(directory / "fig1.png")},
                    {"fig2", html::embedded(directory / "fig2.png")},
                    {"rates", table_of(rates)},
                    {"rates_over_seeds", table_of(seeds)},
                    {"platform", html::table(platform_table(parts, request.commit))},
                    {"costs", html::table(cost_table(parts))}};
  for (const auto& [folder, names] :
       {std::pair{"extras", request.extras}, {"outlook", request.outlook}}) {
    for (const std::string& name : comma_separated(names)) {
      slots[fmt::format("{}/{}", folder, name)] =
          html::embedded(directory / folder / (name + ".png"));
    }
  }
  add_claims(claims.json(), slots);
  publish_files({{output, html::fill(request.page, slots)}});
  fmt::print(stderr, "\n{}\n{}\n", on_figures, on_claims);
  fmt::print("{}\n", output.string());
  if (!unexpected.empty())
    throw RunError("not the expected verdict: {} (see {})", surprises, output.string());
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage(
      "write-report", "Writes report.html, and then fails if a verdict is not the expected one.",
      argc, argv, tapdyn::write_report);
}

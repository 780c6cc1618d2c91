#include "answers.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/claims/standing.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

/// Returns a collapsible HTML table with the rows of `table` that belong to claim `number`. Each
/// row shows one check of the claim, at the case where the check did worst.
std::string folded_checks(const std::string& number, const html::Rows& table, bool open) {
  // The column "whose" is left out, since the page lists the paper's claims and our own findings in
  // separate sections.
  const auto whose = std::ranges::find(table.at(0), "whose") - table[0].begin();
  html::Rows rows;
  for (std::vector<std::string> row : table) {
    if (!rows.empty() && row.at(0).substr(0, row[0].size() - 1) != number) continue;
    if (whose < std::ssize(row)) row.erase(row.begin() + whose);
    rows.push_back(row);
  }
  return fmt::format("<details{}><summary>The check{}</summary>{}</details>", open ? " open" : "",
                     rows.size() > 2 ? "s" : "", html::table(rows, html::typeset));
}

}  // namespace

std::string figures_answer(const std::vector<Json>& comparisons) {
  std::vector<std::string> verdicts;
  double worst = 0;
  for (const Json& comparison : comparisons) {
    verdicts.push_back(comparison.at("verdict"));
    if (verdicts.back() != "agrees") continue;
    worst = std::max(worst, std::abs(comparison.at("relative_error").get<double>()));
  }
  if (std::ranges::all_of(verdicts, [](const auto& verdict) { return verdict == "agrees"; })) {
    return fmt::format(
        "In Figures 1 and 2 the theory agrees with the simulation: it predicts the rate of "
        "convergence to within {:.1f}%.",
        std::ceil(1000 * worst) / 10);
  }
  return fmt::format(
      "The runs of Figures 1 and 2 do not both confirm the theory. Their verdicts are: {}.",
      fmt::join(verdicts, "; "));
}

void add_claims(const Json& claims, html::Slots& page) {
  // Maps each figure's name to the number of the first claim that displays the figure.
  std::map<std::string, std::string> shown;
  for (const Json& claim : claims.at("claims")) {
    const auto prose = [&](const char* key) { return html::typeset(claim.value(key, "")); };
    const std::string number = claim.at("number").dump(), figure = claim.value("figure", "");
    const auto standing = claim.at("status").get<Standing>();
    const bool ours = claim.at("whose") == "ours", plain = standing == Standing::kReproduced;
    const bool several = claim.value("equation", "").find_first_of("-,") != std::string::npos;
    const char* doubt = standing == Standing::kQualified ? "fair" : "bad";
    std::string& out = page[ours ? "findings" : "claims"];
    out += fmt::format(R"(<section>
<h3 id="claim{0}"><span>{0}. {1} <small>{2}&nbsp;{3}</small></span> <b class="{4}">{5}</b></h3>
<div><p><b>{6}</b></p><p>{7}</p></div>
)",
                       number, prose("claim"), several ? "eqs." : "eq.", prose("equation"),
                       plain ? "good" : doubt, describe(standing, ours), prose("reason"),
                       prose("method"));
    if (shown.contains(figure)) {
      out += fmt::format("<p>See the figure of <a href=\"#claim{0}\">claim {0}</a>. {1}</p>",
                         shown.at(figure), prose("caption"));
    } else if (const auto image = page.extract(figure)) {
      // extract() removes the figure from `page`, so that the report shows it only once.
      shown[figure] = number;
      out += fmt::format(R"(<figure><img alt="The evidence on claim {}" src="{}">
<figcaption>{}</figcaption></figure>)",
                         number, image.mapped(), prose("caption"));
    }
    out += folded_checks(number, claims.at("table").get<html::Rows>(), !plain) + "\n</section>\n";
    if (!ours && !plain) {
      page["doubts"] +=
          fmt::format("<li><a href=\"#claim{0}\">Claim {0}</a>: {1} <i>{2}</i></li>\n", number,
                      prose("claim"), prose("reason"));
    }
  }
}

}  // namespace tapdyn

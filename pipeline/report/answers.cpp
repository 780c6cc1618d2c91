#include "answers.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

/// The claim's checks, folded away, each with the worst of its cases.
std::string checks_of(const std::string& number, const html::Rows& table) {
  html::Rows rows;
  for (std::vector<std::string> row : table) {
    if (!rows.empty() && row.at(0).substr(0, row[0].size() - 1) != number) continue;
    row.pop_back();  // whose claim it is
    rows.push_back(row);
  }
  return fmt::format("<details><summary>The check{}</summary>{}</details>",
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

html::Slots claim_slots(const Json& claims) {
  html::Slots slots;
  for (const Json& claim : claims.at("claims")) {
    const std::string number = claim.at("number").dump(), status = claim.at("status");
    const std::string words = html::typeset(claim.at("claim").get<std::string>());
    const std::string reason = html::typeset(claim.at("reason").get<std::string>());
    const std::string equation = claim.at("equation");
    const bool ours = claim.at("whose") == "ours", plain = status == "reproduced";
    const char* doubt = status == "not reproduced" ? "bad" : "fair";
    slots["claim" + number] = fmt::format(
        R"(<h3 id="claim{0}"><span>{0}. {1} <small>{2}&nbsp;{3}</small></span> <b class="{4}">{5}</b></h3>)",
        number, words, equation.find_first_of("-,") == std::string::npos ? "eq." : "eqs.",
        html::typeset(equation), plain ? "good" : doubt,
        ours ? (plain ? "confirmed" : "not confirmed") : html::text(status));
    slots["reason" + number] = reason;
    slots["checks" + number] = checks_of(number, claims.at("table").get<html::Rows>());
    if (ours) slots["findings"] += number;
    if (!ours && !plain) {
      slots["doubts"] += fmt::format(
          "<li><a href=\"#claim{0}\">Claim {0}</a>: {1} <i>{2}</i></li>\n", number, words, reason);
    }
  }
  return slots;
}

}  // namespace tapdyn

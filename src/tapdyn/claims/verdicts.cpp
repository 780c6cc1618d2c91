#include "tapdyn/claims/verdicts.hpp"

#include <cmath>
#include <sstream>

#include "tapdyn/store/checksum.hpp"
#include "tapdyn/store/mapped_file.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

const char* verdict_word(bool holds) { return holds ? "holds" : "fails"; }

const char* whose(int claim) { return claim <= kClaims ? "paper" : "ours"; }

/// A check that ought to fail must do so on a measurement, and not for want of one.
std::string verdict_of(const ClaimCheck& check) {
  const Case worst = check.worst();
  const bool decided = !std::isnan(worst.measured + worst.predicted + worst.tolerance);
  return decided ? verdict_word(check.holds()) : "undecided";
}

ClaimChecks expected_checks(int claim, const Evidence& evidence, const Expectations& expected) {
  ClaimChecks checks = check_claim(claim, evidence);
  for (const auto& [id, holds] : expected) {
    if (id.substr(0, id.find_first_not_of("0123456789")) != std::to_string(claim)) continue;
    if (std::ranges::count(checks, id, &ClaimCheck::id) == 0) {
      throw InputError(
          "--expected has a verdict for {}, but there is no such check, or no point for it", id);
    }
    if (claim > kClaims && !holds) {
      throw InputError("--expected has '{} fails', but only a claim of the paper may fail", id);
    }
  }
  for (const ClaimCheck& check : checks) {
    if (!expected.contains(check.id)) {
      throw InputError("--expected has no verdict for check {}", check.id);
    }
  }
  return checks;
}

/// A claim's entry in claims.json. It follows from the verdicts, and not from what was expected.
Json answer(int number, const ClaimChecks& checks) {
  const Claim& claim = find_claim(number);
  std::vector<std::string> limits, against;
  std::size_t cases = 0;
  for (const ClaimCheck& check : checks) {
    cases += check.cases.size();
    const std::string verdict = verdict_of(check);
    if (verdict == "fails" && std::ranges::count(claim.limits, check.id) > 0) {
      limits.push_back(check.id);
    } else if (verdict != "holds") {
      against.push_back(fmt::format("{} {}{} ({})", check.id, verdict == "fails" ? "" : "is ",
                                    verdict, check.claim));
    }
  }
  std::string status = "reproduced",
              reason = cases == 1
                           ? "The measurement is within its tolerance."
                           : fmt::format("All {} comparisons are within their tolerance.", cases);
  if (!against.empty() || limits.size() == checks.size()) {
    status = "not reproduced";
    reason = against.empty() ? "No check holds."
                             : fmt::format("Check {}.", fmt::join(against, "; check "));
  } else if (!limits.empty()) {
    status = "reproduced with a qualification";
    reason = fmt::format("{} (check{} {}).", claim.qualification, limits.size() > 1 ? "s" : "",
                         fmt::join(limits, " and "));
  }
  return {{"number", number},           {"whose", whose(number)}, {"claim", claim.words},
          {"equation", claim.equation}, {"status", status},       {"reason", reason}};
}

/// The answer on the paper, in one sentence.
std::string tally(const Json& answers) {
  std::vector<std::string> parts;
  std::ptrdiff_t total = 0;
  for (const std::string status :
       {"reproduced", "reproduced with a qualification", "not reproduced"}) {
    const auto count = std::ranges::count_if(answers, [&](const Json& entry) {
      return entry.at("whose") == "paper" && entry.at("status") == status;
    });
    if (count > 0)
      parts.push_back(fmt::format("{} {} {}", count, count > 1 ? "are" : "is", status));
    total += count;
  }
  if (total == 0) return "None of the paper's claims was checked.";
  return fmt::format("Of the paper's {} claims, {}{}.", kClaims, fmt::join(parts, ", and "),
                     total < kClaims ? "; the others were not checked here" : "");
}

std::string summary_of(const Json& answers) {
  std::string text;
  for (const auto& [kind, heading] :
       {std::pair{"paper", "The paper's claims"}, std::pair{"ours", "Our own findings"}}) {
    std::string lines;
    for (const Json& entry : answers) {
      if (entry.at("whose") != kind) continue;
      const std::string status = entry.at("status");
      const bool ours = entry.at("whose") == "ours";
      const std::string word = !ours                    ? status
                               : status == "reproduced" ? "confirmed"
                                                        : "not confirmed";
      lines += fmt::format("{}. {} [{}]\n", entry.at("number").get<int>(),
                           entry.at("claim").get<std::string>(), word);
      if (status != "reproduced") lines += "   " + entry.at("reason").get<std::string>() + "\n";
    }
    if (!lines.empty()) text += fmt::format("\n{}:\n\n{}", heading, lines);
  }
  return fmt::format("{}\n{}\n", text, tally(answers));
}

}  // namespace

Expectations read_expectations(const std::filesystem::path& file, RecordWriter& out) {
  const std::string text(MappedFile(file).bytes());
  out.add_input(file.filename().string(), checksum_of(text));
  Expectations expected;
  std::istringstream lines(text);
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    std::istringstream words(line.substr(0, line.find('#')));
    std::string id, verdict, more;
    if (!(words >> id)) continue;
    words >> verdict >> more;
    if ((verdict != "holds" && verdict != "fails") || !more.empty() ||
        !expected.emplace(id, verdict == "holds").second) {
      throw InputError("{}, line {}: '{}' must be a new check's id, then holds or fails",
                       file.string(), number, line);
    }
  }
  return expected;
}

Verdicts judge(const std::vector<int>& claims, const Evidence& evidence,
               const Expectations& expected) {
  const std::vector<Column> numbers{
      {"predicted", "predicted"}, {"measured", "measured"}, {"tolerance", "tolerance"}};
  const auto cells = [](const Case& c) -> std::vector<Cell> {
    return {{c.predicted, c.exceeds ? "above {:.5g}" : "{:.5g}"},
            {c.measured, "{:.5g}"},
            {c.tolerance, "{:.2g}"}};
  };
  Table table{joined(
      joined({{"id", "id"}, {"claim", "claim"}, {"equation", "equation"}}, numbers),
      {{"verdict", "verdict"}, {"expected", "expected"}, {"cases", "cases"}, {"whose", "whose"}})};
  Table cases{joined({{"id", "id"}, {"case", "case"}}, numbers)};
  Json answers = Json::array(), rows = Json::array(), unexpected = Json::array();

  for (const int claim : claims) {
    const ClaimChecks checks = expected_checks(claim, evidence, expected);
    answers.push_back(answer(claim, checks));
    for (const ClaimCheck& check : checks) {
      const Case worst = check.worst();
      const std::string verdict = verdict_of(check);
      const char* wanted = verdict_word(expected.at(check.id));
      if (verdict != wanted) unexpected.push_back(check.id);
      table.rows.push_back(joined(joined({check.id, check.claim, check.equation}, cells(worst)),
                                  {verdict, wanted, {check.cases.size(), "{:.0f}"}, whose(claim)}));
      for (const Case& c : check.cases) cases.rows.push_back(joined({check.id, c.where}, cells(c)));
      rows.push_back({{"id", check.id},
                      {"claim", check.claim},
                      {"equation", check.equation},
                      {"predicted", worst.predicted},
                      {"measured", worst.measured},
                      {"tolerance", worst.tolerance},
                      {"verdict", verdict},
                      {"expected", wanted},
                      {"worst_case", worst.where},
                      {"whose", whose(claim)}});
    }
  }
  return {table,
          cases,
          {{"as_expected", unexpected.empty()},
           {"unexpected", unexpected},
           {"answer", tally(answers)},
           {"claims", answers},
           {"checks", rows}},
          summary_of(answers)};
}

}  // namespace tapdyn

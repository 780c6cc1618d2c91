// Implements verdicts.hpp: the verdicts on the claims.

#include "tapdyn/claims/verdicts.hpp"

#include <cmath>
#include <sstream>

#include "tapdyn/claims/standing.hpp"
#include "tapdyn/store/checksum.hpp"
#include "tapdyn/store/mapped_file.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

enum class CheckVerdict { kHolds, kFails, kUndecided, kTooSmallToTell };

const char* word(CheckVerdict verdict) {
  if (verdict == CheckVerdict::kUndecided) return "undecided";
  if (verdict == CheckVerdict::kTooSmallToTell) return "too small to tell";
  return verdict == CheckVerdict::kHolds ? "holds" : "fails";
}

CheckVerdict holding(bool holds) { return holds ? CheckVerdict::kHolds : CheckVerdict::kFails; }

/// Returns the verdict on a check. If a measurement is missing (NaN), the verdict is "undecided"
/// instead of "fails". This matters for a check that is expected to fail: a verdict of "fails"
/// would match the expectation, and so hide the missing measurement.
CheckVerdict verdict_of(const ClaimCheck& check) {
  const Case worst = check.worst();
  const bool decided = !std::isnan(worst.measured + worst.predicted + worst.tolerance);
  if (!decided) return CheckVerdict::kUndecided;
  if (!check.holds()) return CheckVerdict::kFails;
  return check.first_too_wide() ? CheckVerdict::kTooSmallToTell : CheckVerdict::kHolds;
}

/// Returns the case that determines the check's verdict. This is the worst case, unless the verdict
/// is "too small to tell". It is then the first case that is too imprecise.
Case deciding_case(const ClaimCheck& check) {
  return check.holds() ? check.first_too_wide().value_or(check.worst()) : check.worst();
}

/// Returns the table's cell for a case's prediction, which is a value, a lower limit or an upper
/// limit.
Cell prediction_of(const Case& c) {
  if (!std::isnan(c.upper_limit)) return {c.upper_limit, "at most {:.5g}"};
  return {c.predicted, c.exceeds ? "above {:.5g}" : "{:.5g}"};
}

const char* whose(const Claim& claim) { return claim.ours ? "ours" : "paper"; }
bool is_limit(const Claim& claim, const std::string& id) {
  return std::ranges::count(claim.limits, id) > 0;
}

/// Runs the checks of claim `number` and returns them. Also edits `expected`, so that it has one
/// entry for each of these checks and no other entry. `expected` may lack the claim's last checks,
/// since these may have been written later than the file of expectations. Each such check is
/// entered as expected to hold, or as expected to fail if Claim::limits lists it.
ClaimChecks expected_checks(int number, const Evidence& evidence, Expectations& expected) {
  const Claim& claim = find_claim(number);
  ClaimChecks checks = claim.check(evidence);
  if (checks.empty()) throw InputError("claim {} has no check", number);
  std::erase_if(expected, [&](const auto& entry) {
    return entry.first.substr(0, entry.first.find_first_not_of("0123456789")) !=
           std::to_string(number);
  });
  const std::string last = expected.empty() ? "" : expected.rbegin()->first;
  if (!last.empty()) std::erase_if(checks, [](const auto& check) { return check.cases.empty(); });
  for (const ClaimCheck& check : checks) {
    if (check.id > last) expected[check.id] = !is_limit(claim, check.id);
    if (!expected.contains(check.id)) {
      throw InputError("--expected has no verdict for check {}", check.id);
    }
  }
  for (const auto& [id, holds] : expected) {
    const auto found = std::ranges::find(checks, id, &ClaimCheck::id);
    if (found == checks.end() || found->cases.empty()) {
      throw InputError("{} needs a verdict, but there is no such check, or no point for it", id);
    }
    if (claim.ours && !holds) {
      throw InputError("{} is expected to fail, but only a claim of the paper may fail", id);
    }
  }
  return checks;
}

/// The conclusion about one claim, with its reason. The conclusion follows from the actual verdicts
/// of the claim's checks. The file of expected verdicts has no influence on it.
struct Answer {
  int number;
  Standing standing;
  std::string reason;
};

Answer answer_on(int number, const ClaimChecks& checks) {
  const Claim& claim = find_claim(number);
  std::vector<std::string> limits, against, too_wide;
  std::size_t cases = 0;
  for (const ClaimCheck& check : checks) {
    cases += check.cases.size();
    const CheckVerdict verdict = verdict_of(check);
    if (verdict == CheckVerdict::kFails && is_limit(claim, check.id)) {
      limits.push_back(check.id);
    } else if (verdict == CheckVerdict::kTooSmallToTell) {
      too_wide.push_back(check.id);
    } else if (verdict != CheckVerdict::kHolds) {
      const char* how = verdict == CheckVerdict::kFails ? "fails" : "is undecided";
      against.push_back(fmt::format("{} {} ({})", check.id, how, check.claim));
    }
  }
  if (!against.empty()) {
    return {number, Standing::kNotReproduced,
            fmt::format("Check {}.", fmt::join(against, "; check "))};
  }
  if (!too_wide.empty()) {
    return {number, Standing::kTooSmallToTell,
            fmt::format("The seeds scatter too widely to rule out a wrong value in check {}; more "
                        "seeds would help.",
                        fmt::join(too_wide, " and "))};
  }
  if (limits.size() == checks.size()) return {number, Standing::kNotReproduced, "No check holds."};
  if (!limits.empty()) {
    return {number, Standing::kQualified,
            fmt::format("{} (check{} {}).", claim.qualification, limits.size() > 1 ? "s" : "",
                        fmt::join(limits, " and "))};
  }
  return {number, Standing::kReproduced,
          cases == 1 ? "The measurement is within its tolerance."
                     : fmt::format("All {} comparisons are within their tolerance.", cases)};
}

/// Returns one sentence that counts how many of the paper's claims have each outcome.
std::string tally(const std::vector<Answer>& answers) {
  std::vector<std::string> parts;
  std::ptrdiff_t total = 0;
  for (const auto standing : {Standing::kReproduced, Standing::kQualified, Standing::kNotReproduced,
                              Standing::kTooSmallToTell}) {
    const auto count = std::ranges::count_if(answers, [&](const Answer& answer) {
      return !find_claim(answer.number).ours && answer.standing == standing;
    });
    if (count > 0)
      parts.push_back(fmt::format("{} {} {}", count, count > 1 ? "are" : "is", describe(standing)));
    total += count;
  }
  if (total == 0) return "None of the paper's claims was checked.";
  return fmt::format("Of the paper's {} claims, {}{}.", kClaims, fmt::join(parts, ", and "),
                     total < kClaims ? "; the others were not checked here" : "");
}

std::string summary_of(const std::vector<Answer>& answers) {
  std::string text;
  for (const bool ours : {false, true}) {
    std::string lines;
    for (const auto& [number, standing, reason] : answers) {
      if (find_claim(number).ours != ours) continue;
      lines +=
          fmt::format("{}. {} [{}]\n", number, find_claim(number).words, describe(standing, ours));
      if (standing != Standing::kReproduced) lines += "   " + reason + "\n";
    }
    const char* heading = ours ? "Our own findings" : "The paper's claims";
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
    return {prediction_of(c), {c.measured, "{:.5g}"}, {c.tolerance, "{:.2g}"}};
  };
  Table table{joined(joined({{"id", "id"}, {"claim", "claim"}, {"equation", "equation"}}, numbers),
                     {{"verdict", "verdict"},
                      {"expected", "expected"},
                      {"cases", "cases"},
                      {"whose", "whose"},
                      {"case", "setting of the case shown"}})};
  Table cases{joined(joined({{"id", "id"}, {"case", "case"}}, numbers),
                     {{"alternative_distance", "distance of the alternative"}})};
  Json entries = Json::array(), rows = Json::array(), unexpected = Json::array();
  std::vector<Answer> answers;

  for (const int number : claims) {
    const Claim& claim = find_claim(number);
    Expectations own = expected;
    const ClaimChecks checks = expected_checks(number, evidence, own);
    const Answer& answer = answers.emplace_back(answer_on(number, checks));
    entries.push_back({{"number", number},
                       {"whose", whose(claim)},
                       {"claim", claim.words},
                       {"equation", claim.equation},
                       {"status", answer.standing},
                       {"reason", answer.reason},
                       {"method", claim.method},
                       {"figure", claim.figure},
                       {"caption", claim.caption}});
    for (const ClaimCheck& check : checks) {
      const Case worst = deciding_case(check);
      const CheckVerdict verdict = verdict_of(check), wanted = holding(own.at(check.id));
      if (verdict != wanted) unexpected.push_back(check.id);
      table.rows.push_back(joined(joined({check.id, check.claim, check.equation}, cells(worst)),
                                  {word(verdict),
                                   word(wanted),
                                   {check.cases.size(), "{:.0f}"},
                                   whose(claim),
                                   worst.where}));
      for (const Case& c : check.cases) {
        cases.rows.push_back(joined(joined({check.id, c.where}, cells(c)),
                                    {Cell::if_finite(c.alternative_distance, "{:.2g}")}));
      }
      rows.push_back({{"id", check.id},
                      {"claim", check.claim},
                      {"equation", check.equation},
                      {"predicted", prediction_of(worst).number.value_or(NAN)},
                      {"measured", worst.measured},
                      {"tolerance", worst.tolerance},
                      {"verdict", word(verdict)},
                      {"expected", word(wanted)},
                      {"worst_case", worst.where},
                      {"whose", whose(claim)}});
    }
  }
  return {table,
          cases,
          {{"as_expected", unexpected.empty()},
           {"unexpected", unexpected},
           {"answer", tally(answers)},
           {"claims", entries},
           {"checks", rows}},
          summary_of(answers)};
}

}  // namespace tapdyn

#include "tapdyn/claims/verdicts.hpp"

#include <cmath>
#include <sstream>

#include "tapdyn/store/checksum.hpp"
#include "tapdyn/store/mapped_file.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

const char* verdict_word(bool holds) { return holds ? "holds" : "fails"; }

ClaimChecks expected_checks(const std::vector<int>& claims, const Evidence& evidence,
                            const Expectations& expected) {
  ClaimChecks checks;
  for (const int claim : claims) {
    const ClaimChecks own = check_claim(claim, evidence);
    for (const auto& [id, holds] : expected) {
      if (id.starts_with(std::to_string(claim)) &&
          std::ranges::count(own, id, &ClaimCheck::id) == 0) {
        throw InputError("--expected has a verdict for {}, but there is no such check", id);
      }
    }
    checks = joined(checks, own);
  }
  for (const ClaimCheck& check : checks) {
    if (!expected.contains(check.id)) {
      throw InputError("--expected has no verdict for check {}", check.id);
    }
  }
  return checks;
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
    return {{c.predicted, "{:.5g}"}, {c.measured, "{:.5g}"}, {c.tolerance, "{:.2g}"}};
  };
  Table table{joined(joined({{"id", "id"}, {"claim", "claim"}, {"equation", "equation"}}, numbers),
                     {{"verdict", "verdict"}, {"expected", "expected"}, {"cases", "cases"}})};
  Table cases{joined({{"id", "id"}, {"case", "case"}}, numbers)};
  Json rows = Json::array(), unexpected = Json::array();

  for (const ClaimCheck& check : expected_checks(claims, evidence, expected)) {
    const Case worst = check.worst();
    // A claim that ought to fail must do so on a measurement, and not for want of one.
    const bool decided = !std::isnan(worst.measured + worst.predicted + worst.tolerance);
    const std::string verdict = decided ? verdict_word(check.holds()) : "undecided";
    const char* wanted = verdict_word(expected.at(check.id));
    if (verdict != wanted) unexpected.push_back(check.id);
    table.rows.push_back(joined(joined({check.id, check.claim, check.equation}, cells(worst)),
                                {verdict, wanted, {check.cases.size(), "{:.0f}"}}));
    for (const Case& c : check.cases) cases.rows.push_back(joined({check.id, c.where}, cells(c)));
    rows.push_back({{"id", check.id},
                    {"claim", check.claim},
                    {"equation", check.equation},
                    {"predicted", worst.predicted},
                    {"measured", worst.measured},
                    {"tolerance", worst.tolerance},
                    {"verdict", verdict},
                    {"expected", wanted},
                    {"worst_case", worst.where}});
  }
  return {table,
          cases,
          {{"as_expected", unexpected.empty()}, {"unexpected", unexpected}, {"checks", rows}}};
}

}  // namespace tapdyn

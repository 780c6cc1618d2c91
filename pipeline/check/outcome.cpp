#include "outcome.hpp"

#include <algorithm>
#include <boost/property_tree/xml_parser.hpp>
#include <sstream>

#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

bool differs(const StageComparison& stage) { return !stage.differences.empty(); }

}  // namespace

bool all_match(const std::vector<StageComparison>& stages) {
  return std::ranges::none_of(stages, differs);
}

std::string outcome_text(const std::vector<StageComparison>& stages, const std::string& reference) {
  constexpr std::size_t kMostShown = 4;
  std::string text;
  std::size_t compared = 0;
  for (const auto& stage : stages) {
    compared += stage.compared;
    if (!differs(stage)) continue;
    text += stage.name + ":\n";
    for (std::size_t i = 0; i < std::min(kMostShown, stage.differences.size()); ++i) {
      text += "  " + stage.differences[i] + "\n";
    }
    if (stage.differences.size() > kMostShown) {
      text += fmt::format("  and {} more\n", stage.differences.size() - kMostShown);
    }
  }
  if (all_match(stages)) {
    return fmt::format("All {} numbers and texts match the reference, {}.\n", compared, reference);
  }
  return fmt::format(
      "{}\nThe results differ from the reference, {}.\n"
      "The first stage that differs is {}.\n",
      text, reference, std::ranges::find_if(stages, differs)->name);
}

std::string junit_xml(const std::vector<StageComparison>& stages) {
  namespace tree = boost::property_tree;
  tree::ptree document;
  tree::ptree& suite = document.add("testsuites.testsuite", "");
  suite.put("<xmlattr>.name", "tapdyn check");
  suite.put("<xmlattr>.tests", stages.size());
  suite.put("<xmlattr>.failures", std::ranges::count_if(stages, differs));
  suite.put("<xmlattr>.errors", 0);
  for (const StageComparison& stage : stages) {
    tree::ptree& test = suite.add("testcase", "");
    test.put("<xmlattr>.classname", "check");
    test.put("<xmlattr>.name", stage.name);
    test.put("<xmlattr>.assertions", stage.compared);
    if (!differs(stage)) continue;
    test.add("failure", fmt::format("{}", fmt::join(stage.differences, "\n")))
        .put("<xmlattr>.message", stage.differences[0]);
  }
  std::ostringstream text;
  tree::write_xml(text, document, tree::xml_writer_make_settings<std::string>(' ', 2));
  return text.str();
}

}  // namespace tapdyn

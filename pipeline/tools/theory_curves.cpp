// The program theory-curves. It computes the theory's predictions as one setting varies, which
// gives curves, or as two settings vary, which gives a map such as a phase diagram. Given a sweep's
// results, it also plots their means on the curves.

#include "../cli/curve_choices.hpp"
#include "../cli/question_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/plots/curve_data.hpp"
#include "tapdyn/plots/figure_scripts.hpp"
#include "tapdyn/plots/result_tables.hpp"
#include "tapdyn/sweep/records.hpp"

namespace tapdyn {
namespace {

std::string printed_sweep(const SweepResults& results, double tolerance) {
  std::string text = printed_tables(results.all_at_end(), tolerance);
  if (!results.in_time.empty()) text += "\n" + printed_tables(results.all_in_time(), tolerance);
  return text;
}

void theory_curves(Options& options) {
  std::vector<std::string> words, folders;
  std::string stem, script;
  std::size_t count = 0;
  options.runs(words,
               "For each curve, the stages' options, as in ensemble=gaussian,alpha=0.5..32. Or the "
               "same for each point of a sweep, with point=DIRECTORY and no range");
  options.text(
      "--output", stem,
      "Write the tables TEXT.csv, TEXT.at.csv, TEXT.tex and TEXT.txt, and TEXT.dat for gnuplot");
  options.text("--script", script,
               "Beside those, write the figure's script as TEXT.gp; by default it has their name");
  options.count("--points", count, 2, 10000,
                "on a range; by default 100, or 32 on each side of a map");
  const QuestionOptions asking(options, 0);
  const TextFileOptions reading(options, TextFileOptions::kList);
  options.parse();
  options.require("--output");
  const Questions asked = asking.questions();
  const std::string name = std::filesystem::path(stem).filename();
  if (script.empty()) script = name;
  if (script.find('/') != std::string::npos) {
    throw InputError("--script is '{}', but must be a name without a folder", script);
  }

  std::vector<Choice> choices;
  for (const std::string& word : words) {
    Choice& choice = choices.emplace_back(Json::object());
    std::vector<std::string> items = comma_separated(word);
    for (const std::string& option : reading.given_for_a_list()) items.push_back(option.substr(2));
    for (const std::string& item : items)
      choice[item.substr(0, item.find('='))] = item.substr(item.find('=') + 1);
    if (choice.contains("point")) folders.push_back(choice["point"]);
    choice.erase("point");
  }
  // The writer of the output files is constructed as late as possible, so that no file is left
  // behind if an option turns out to be invalid.
  std::optional<RecordWriter> out;
  const Points points =
      folders.empty() ? Points() : read_points(folders, out.emplace(stem + ".json"));
  const SweepResults measured(points, asked);
  const Curves curves = chosen_curves(choices, points, measured, asked, count);
  if (!out) out.emplace(stem + ".json");

  const std::string summary = (points.empty() ? printed_tables(curves.sample(), asked.tolerance)
                                              : printed_sweep(measured, asked.tolerance)) +
                              curves.notes();
  out->text(name + ".txt", summary);
  out->text(name + ".csv", curves.table().csv());
  out->text(name + ".at.csv", curves.at_table().csv());
  if (points.empty()) out->text(name + ".tex", latex_table(curves.sample(), asked.tolerance));
  out->text(name + ".dat", curve_data(curves));
  out->text(script + ".gp", (curves.axes.size() > 1 ? map_script : curves_script)(curves, script));
  out->commit(Json::object(), Json::object());
  fmt::print("{}", summary);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("theory-curves",
                           "Solves the theory for infinite N along one setting, or over two.", argc,
                           argv, tapdyn::theory_curves);
}

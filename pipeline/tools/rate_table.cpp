// The table of predicted against measured rates. As the one tool that every target builds, it also
// does make's chores with files: --publish FROM TO [FROM TO]..., --verify RECORD..., and --clean
// CACHE FOLDER...

#include <fstream>

#include "../cli/outputs.hpp"
#include "../cli/setting_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/comparison/rate_table.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

namespace fs = std::filesystem;
using Words = std::span<char*>;

void publish_copies(Words pairs) {
  std::map<fs::path, std::string> files;
  for (std::size_t i = 0; i < pairs.size(); i += 2) {
    std::ifstream from(pairs[i]);
    if (!from || i + 1 == pairs.size()) throw InputError("cannot copy {}", pairs[i]);
    files[pairs[i + 1]].assign(std::istreambuf_iterator(from), {});
  }
  publish_files(files);
}

/// gnuplot would draw a damaged .dat file without a word.
void verify_plot_data(Words records) {
  for (const char* path : records) {
    const Record record(path, fmt::format("rm {}; make", path));
    for (const auto& output : record.json().at("outputs").items()) {
      if (output.key().ends_with(".dat")) static_cast<void>(record.text(output.key()));
    }
  }
}

void clean(const char* cache, Words folders) {
  fs::current_path(cache);
  for (const char* folder : folders) clean_folder(folder);
  if (const std::size_t kept = files_below(".").size(); kept > 0) {
    fmt::print(stderr, "clean: {} keeps {} file(s) that are not as make wrote them\n", cache, kept);
  }
}

void tabulate_rates(Options& options) {
  std::vector<std::string> runs;
  std::string stem;
  options.runs(runs, "Runs that compare has been through");
  options.text("--output", stem, "Write TEXT.md, TEXT.csv and TEXT.tex");
  SettingOptions settings(options, "compare");
  options.parse();
  options.require("--output");
  tabulate(stem,
           [&](RecordWriter& out, Json&) { return rate_table(runs, out, settings.algorithm()); });
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  const std::string_view first = argc > 1 ? argv[1] : "";
  const tapdyn::Words words(argv, argc);
  const auto body = [&](tapdyn::Options& options) {
    if (first == "--publish") return tapdyn::publish_copies(words.subspan(2));
    if (first == "--verify") return tapdyn::verify_plot_data(words.subspan(2));
    if (first == "--clean" && argc > 2) return tapdyn::clean(argv[2], words.subspan(3));
    tapdyn::tabulate_rates(options);
  };
  return tapdyn::run_stage("rate-table", "Tabulates compared runs.", argc, argv, body);
}

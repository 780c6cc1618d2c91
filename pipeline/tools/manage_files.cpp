// The program manage-files, which does three jobs for make. It copies finished figures to their
// destination, verifies the checksums of the figures' data, and cleans the cache. It never replaces
// or removes a file that the user wrote or changed (see store/ownership.hpp).

#include <fstream>

#include "../cli/stage.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

namespace fs = std::filesystem;
using CommandLine = std::span<char*>;

constexpr const char* kJobs = R"(Does one of three jobs for make:
  --publish FROM TO [FROM TO]...  copies files to their places, all or none
  --verify RECORD...              checks the data for gnuplot that these records list
  --clean CACHE FOLDER...         removes the files that tapdyn wrote in those folders of CACHE
None of them replaces or removes a file that you have written or changed.)";

void publish_copies(CommandLine pairs) {
  std::map<fs::path, std::string> files;
  for (std::size_t i = 0; i < pairs.size(); i += 2) {
    std::ifstream from(pairs[i]);
    if (!from || i + 1 == pairs.size()) throw InputError("cannot copy {}", pairs[i]);
    files[pairs[i + 1]].assign(std::istreambuf_iterator(from), {});
  }
  publish_files(files);
}

/// Verifies the checksum of each data file and gnuplot script listed in `records`, and throws if
/// one is wrong. gnuplot itself would plot a damaged file without any warning.
void verify_plot_data(CommandLine records) {
  for (const char* path : records) {
    const Record record(path, fmt::format("rm {}; make", path));
    for (const auto& output : record.json().at("outputs").items()) {
      const std::string& name = output.key();
      if (name.ends_with(".dat") || name.ends_with(".gp")) static_cast<void>(record.text(name));
    }
  }
}

void clean(const char* cache, CommandLine folders) {
  fs::current_path(cache);
  for (const char* folder : folders) clean_folder(folder);
  if (const std::size_t kept = files_below(".").size(); kept > 0) {
    fmt::print(stderr, "clean: {} keeps {} file(s) that are not as make wrote them\n", cache, kept);
  }
}

void manage_files(Options& options, CommandLine words) {
  const std::string_view job = words.size() > 1 ? words[1] : "";
  if (job == "--publish") return publish_copies(words.subspan(2));
  if (job == "--verify") return verify_plot_data(words.subspan(2));
  if (job == "--clean" && words.size() > 2) return clean(words[2], words.subspan(3));
  if (job == "--help" || job == "--version") options.parse();
  throw InputError("the call must begin with --publish, --verify or --clean CACHE (see --help)");
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("manage-files", tapdyn::kJobs, argc, argv,
                           [&](tapdyn::Options& options) {
                             tapdyn::manage_files(options, tapdyn::CommandLine(argv, argc));
                           });
}

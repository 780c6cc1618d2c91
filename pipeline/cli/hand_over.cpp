#include "hand_over.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <map>
#include <vector>

#include "options.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

struct OldFlag {
  std::string_view flag, tool;
  std::string_view new_flag;  ///< What the tool calls it; empty if it needs none.
};

constexpr OldFlag kOldFlags[] = {
    {"--table", "rate-table", "--output"},    {"--analyse", "analyse-run", ""},
    {"--probes", "probe", "--probes"},        {"--seeds", "gather", "--seeds"},
    {"--sweep", "sweep-table", "--output"},   {"--claims", "check-claims", "--output"},
    {"--extras", "extra-tables", "--output"},
};

/// Options that went with one of those flags, and have kept their names.
constexpr std::pair<const char*, const char*> kCompanions[] = {
    {"--experiment", "--seeds"}, {"--expected", "--claims"}, {"--only", "--claims"}};

bool is_old_option(std::string_view word) {
  const std::string_view name = word.substr(0, word.find('='));
  return std::ranges::count(kOldFlags, name, &OldFlag::flag) > 0 ||
         std::ranges::any_of(kCompanions, [&](const auto& pair) { return name == pair.first; });
}

/// Reads the command line as 1.0 did, so that a refusal names the flag that was typed. Returns the
/// flag, or null if there is none, and adds the tool's arguments to `words`.
const OldFlag* translate(Options& options, std::vector<std::string>& words) {
  std::vector<std::string> runs;
  std::map<std::string, std::string> values;
  bool analyse = false;
  options.runs(runs, "The runs or points");
  for (const OldFlag& old : kOldFlags) {
    const std::string flag(old.flag), help = fmt::format("See {} --help", old.tool);
    if (old.new_flag.empty()) {
      options.flag(flag, analyse, help);
    } else {
      options.text(flag, values[flag], help);
    }
  }
  for (const auto& [name, flag] : kCompanions) {
    options.text(name, values[name], fmt::format("With {}", flag));
  }
  options.parse();

  const OldFlag* chosen = nullptr;
  for (const OldFlag& old : kOldFlags) {
    const std::string flag(old.flag);
    if (chosen != nullptr) options.forbid({flag}, fmt::format("with {}", chosen->flag));
    if (old.new_flag.empty() ? analyse : options.given(flag)) chosen = &old;
  }
  for (const auto& [name, flag] : kCompanions) {
    if (!options.given(flag)) options.forbid({name}, fmt::format("without {}", flag));
    if (options.given(name)) words.insert(words.end(), {name, values[name]});
  }
  if (chosen == nullptr) return nullptr;
  if (chosen->new_flag != "--output" && runs.size() > 1) {
    throw InputError("{} runs were given, but without --table it takes one", runs.size());
  }
  if (!chosen->new_flag.empty()) {
    words.insert(words.end(), {std::string(chosen->new_flag), values[std::string(chosen->flag)]});
  }
  words.emplace_back("--");
  words.insert(words.end(), runs.begin(), runs.end());
  return chosen;
}

}  // namespace

bool does_the_job_of(const std::string& program, const std::string& maker,
                     const std::string& arguments) {
  const OldFlag* old = std::ranges::find(kOldFlags, program, &OldFlag::tool);
  // A stage may redo what a program of the user's wrote with the library.
  if (old == std::end(kOldFlags)) return maker == program || maker == "libtapdyn";
  return maker == program ||
         (maker == "compare" &&
          (" " + arguments).find(fmt::format(" {}", old->flag)) != std::string::npos);
}

void hand_over_to_tool(int argc, char** argv) {
  if (std::none_of(argv + 1, argv + argc, is_old_option)) return;
  Options options("compare", "The flags of release 1.0. Each now runs another program.", argc,
                  argv);
  std::vector<std::string> words{""};
  const OldFlag* chosen = translate(options, words);
  if (chosen == nullptr) return;

  words[0] = std::filesystem::read_symlink("/proc/self/exe").replace_filename(chosen->tool);
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  execv(arguments[0], arguments.data());
  throw RunError("{} is the job of {}, which cannot be run: {}; `make build` builds it",
                 chosen->flag, words[0], std::strerror(errno));
}

}  // namespace tapdyn

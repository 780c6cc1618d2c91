#include "hand_over.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "tapdyn/store/program.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

struct OldFlag {
  std::string_view flag, tool;

  /// The tool's own name for `flag`, such as --output for --table. It is empty if the tool needs no
  /// option in place of `flag`.
  std::string_view new_flag;
};

constexpr OldFlag kOldFlags[] = {
    {"--table", "rate-table", "--output"},    {"--analyse", "analyse-run", ""},
    {"--probes", "probe", "--probes"},        {"--seeds", "gather", "--seeds"},
    {"--sweep", "sweep-table", "--output"},   {"--claims", "check-claims", "--output"},
    {"--extras", "extra-tables", "--output"},
};

/// Pairs of an option and the flag of `compare` that it must accompany. For example, --experiment
/// is valid only with --seeds. When the flag makes `compare` run a tool, the option is passed to
/// the tool unchanged.
constexpr std::pair<const char*, const char*> kCompanions[] = {
    {"--experiment", "--seeds"}, {"--expected", "--claims"}, {"--only", "--claims"}};

bool is_old_option(std::string_view word) {
  const std::string_view name = word.substr(0, word.find('='));
  return std::ranges::count(kOldFlags, name, &OldFlag::flag) > 0 ||
         std::ranges::any_of(kCompanions, [&](const auto& pair) { return name == pair.first; });
}

/// Translates a command line of `compare` into the arguments of the tool that does the job, and
/// appends those to `words`. Returns the entry of kOldFlags whose flag was given, or null if none
/// was. The command line is validated here and not left to the tool, so that an error message names
/// the flag as the user typed it.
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

std::filesystem::path tool_path(std::string_view tool) {
  return std::filesystem::read_symlink("/proc/self/exe").replace_filename(tool);
}

std::vector<char*> as_argv(const std::string& name, const std::vector<std::string>& words) {
  std::vector<char*> argv(words.size() + 2, nullptr);
  argv[0] = const_cast<char*>(name.c_str());
  for (std::size_t i = 0; i < words.size(); ++i) argv[i + 1] = const_cast<char*>(words[i].c_str());
  return argv;
}

[[noreturn]] void cannot_run(std::string_view job, const std::string& tool, int error) {
  throw RunError("{} is the job of {}, which cannot be run: {}; `make build` builds it", job, tool,
                 std::strerror(error));
}

}  // namespace

bool does_the_job_of(const std::string& program, const std::string& maker,
                     const std::string& arguments) {
  const OldFlag* old = std::ranges::find(kOldFlags, program, &OldFlag::tool);
  // A program may overwrite its own results. It may also overwrite results marked "libtapdyn",
  // which a user's program wrote through the library.
  if (old == std::end(kOldFlags)) return maker == program || maker == "libtapdyn";
  return maker == program ||
         (maker == "compare" &&
          (" " + arguments).find(fmt::format(" {}", old->flag)) != std::string::npos);
}

void hand_over(std::string_view job, std::string_view tool, const std::vector<std::string>& words) {
  const std::string path = tool_path(tool);
  execv(path.c_str(), as_argv(path, words).data());
  cannot_run(job, path, errno);
}

void hand_over_further_options(const Options& options, std::string_view tool) {
  const std::string unknown = options.unknown_option();
  if (unknown.empty() && std::ranges::count(options.words(), "--help") == 0) return;
  if (std::filesystem::exists(tool_path(tool))) hand_over(unknown, tool, options.words());
  if (unknown.empty()) return;
  throw InputError("{} is no option, unless it is one of {}, which `make build` builds", unknown,
                   tool);
}

void hand_over_old_flags(int argc, char** argv) {
  if (std::none_of(argv + 1, argv + argc, is_old_option)) return;
  Options options("compare", "Each of these flags runs another program.", argc, argv);
  std::vector<std::string> words;
  if (const OldFlag* old = translate(options, words)) hand_over(old->flag, old->tool, words);
}

std::vector<double> numbers_in(const std::string& file, std::vector<std::string> options) {
  options.insert(options.end(), {"--", file});
  const std::string tool = tool_path("read-numbers");
  int ends[2], status = 0;
  if (pipe(ends) != 0) cannot_run("reading " + file, tool, errno);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  pid_t child = 0;
  const int error = posix_spawn(&child, tool.c_str(), &actions, nullptr,
                                as_argv(this_program().name, options).data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) cannot_run("reading " + file, tool, error);
  std::ifstream printed(fmt::format("/proc/self/fd/{}", ends[0]));
  for (const int end : ends) close(end);
  std::vector<double> numbers(std::istream_iterator<double>(printed), {});
  waitpid(child, &status, 0);
  if (status != 0) std::exit(WIFEXITED(status) ? WEXITSTATUS(status) : 1);
  return numbers;
}

}  // namespace tapdyn

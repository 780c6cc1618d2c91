#include "hand_over.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <span>
#include <vector>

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

}  // namespace

void hand_over_to_tool(int argc, char** argv) {
  const OldFlag* chosen = nullptr;
  std::vector<std::string> words{""};
  for (const std::string word : std::span(argv + 1, argv + argc)) {
    const std::string flag = word.substr(0, word.find('='));
    const OldFlag* old = std::ranges::find(kOldFlags, flag, &OldFlag::flag);
    if (old == std::end(kOldFlags)) {
      words.push_back(word);
      continue;
    }
    if (chosen != nullptr && chosen != old) {
      throw InputError("{} cannot be used with {}", flag, chosen->flag);
    }
    chosen = old;
    if (!old->new_flag.empty())
      words.push_back(std::string(old->new_flag) + word.substr(flag.size()));
  }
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

#include "options.hpp"

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <fstream>
#include <sstream>
#include <utility>

#include "tapdyn/store/program.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

template <typename Number>
bool read_number(const std::string& text, Number& value) {
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  return result.ec == std::errc() && result.ptr == end;
}

/// Parses a non-negative integer. Scientific notation is accepted too, such as 2e6 for 2000000.
bool read_count(const std::string& text, std::size_t& value) {
  if (read_number(text, value)) return true;
  double real = 0;
  if (!read_number(text, real) || !(real >= 0 && real < 0x1p53) || real != std::floor(real)) {
    return false;
  }
  value = static_cast<std::size_t>(real);
  return true;
}

const std::string& not_empty(const std::string& name, const std::string& value) {
  if (value.empty()) throw InputError("{}: is empty (see --help)", name);
  return value;
}

/// The option that names a file with one run directory on each line. It exists because a sweep can
/// have more directories than fit on a command line.
constexpr const char* kRunsFrom = "--runs-from";

/// Expands the option "--runs-from FILE" in the command line `words`. The option is removed, and
/// each line of FILE is appended as a positional argument, after the separator "--".
std::vector<std::string> with_listed_runs(std::vector<std::string> words) {
  const auto end = std::ranges::find(words, "--");
  const auto option = std::find_if(words.begin(), end, [](const std::string& word) {
    return word.substr(0, word.find('=')) == kRunsFrom;
  });
  if (option == end) return words;
  const bool joined = *option != kRunsFrom;
  if (!joined && option + 1 == end) throw InputError("{} needs a file (see --help)", kRunsFrom);
  const std::string name = joined ? option->substr(option->find('=') + 1) : option[1];
  std::ifstream file(name);
  if (!file) throw InputError("{} is '{}', which cannot be read", kRunsFrom, name);
  words.erase(option, option + (joined ? 1 : 2));
  if (std::ranges::count(words, "--") == 0) words.emplace_back("--");
  for (std::string line; std::getline(file, line);) {
    if (line.ends_with('\r')) line.pop_back();
    if (!line.empty()) words.push_back(line);
  }
  return with_listed_runs(words);
}

bool is_option(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && !(word[1] >= '0' && word[1] <= '9');
}

}  // namespace

Options::Options(const std::string& program, const std::string& description, int argc, char** argv)
    : app_(std::make_shared<CLI::App>(description, program)), words_(argv + 1, argv + argc) {
  app_->set_version_flag("--version",
                         fmt::format("{} (tapdyn) {}", program, this_program().version));
}

std::string Options::word_for(const std::string& ticket) const {
  return tickets_.contains(ticket) ? tickets_.at(ticket) : ticket;
}

CLI::Option* Options::add(const std::string& name,
                          const std::function<void(const std::string&)>& read,
                          const std::string& help) {
  take_values_.insert(name);
  return app_->add_option_function<std::string>(
      name, [this, read](const std::string& ticket) { read(word_for(ticket)); }, help);
}

void Options::run(std::string& directory, bool required) {
  const auto read = [&directory](const std::string& text) { directory = not_empty("RUN", text); };
  add("RUN", read, "The run directory")->required(required);
}

void Options::runs(std::vector<std::string>& directories, const std::string& help) {
  const auto read = [this, &directories](const std::vector<std::string>& tickets) {
    for (const std::string& ticket : tickets)
      directories.push_back(not_empty("RUN", word_for(ticket)));
  };
  app_->add_option_function<std::vector<std::string>>("RUN", read, help)->required();
  // --runs-from needs no callback, because parse() replaces it by the lines of its file.
  add(kRunsFrom, {}, "A file that lists more of RUN, one on each line");
}

void Options::flag(const std::string& name, bool& value, const std::string& help) {
  app_->add_flag(name, value, help);
}

void Options::text(const std::string& name, std::string& value, const std::string& help) {
  const auto read = [name, &value](const std::string& text) { value = not_empty(name, text); };
  add(name, read, help)->default_str(value);
}

void Options::choice(const std::string& name, std::string& value,
                     const std::vector<std::string>& allowed, const std::string& help) {
  const std::string list = fmt::format("{}", fmt::join(allowed, ", "));
  const auto read = [=, &value](const std::string& text) {
    if (std::ranges::count(allowed, text) == 0) {
      throw InputError("{} is '{}', but must be one of {}", name, text, list);
    }
    value = text;
  };
  add(name, read, help + ": " + list)->default_str(value);
}

void Options::count(const std::string& name, std::size_t& value, std::size_t least,
                    std::size_t most, const std::string& help) {
  const auto read = [=, &value](const std::string& text) {
    if (!read_count(text, value) || value < least || value > most) {
      throw InputError("{} is {}, but must be a whole number from {} to {}", name, text, least,
                       most);
    }
  };
  add(name, read, help)
      ->type_name("COUNT")
      ->default_str(value >= least ? std::to_string(value) : "");
}

void Options::real(const std::string& name, double& value, double least, double most,
                   const std::string& help) {
  const auto read = [=, &value](const std::string& text) {
    if (!read_number(text, value) || !(value >= least && value <= most)) {
      throw InputError("{} is {}, but must be a number from {:g} to {:g}", name, text, least, most);
    }
  };
  add(name, read, help)
      ->type_name("NUMBER")
      ->default_str(value >= least ? fmt::format("{}", value) : "");
}

std::string Options::unknown_option() const {
  for (std::size_t i = 0; i < words_.size() && words_[i] != "--"; ++i) {
    std::string name = words_[i].substr(0, words_[i].find('='));
    if (is_option(name) && app_->get_option_no_throw(name) == nullptr) return name;
    if (is_option(name) && take_values_.contains(words_[i])) ++i;
  }
  return "";
}

// The parsing library CLI11 gives a special meaning to some values: "[a,b]" is a list, and "%%",
// "++" and "{}" are markers. We want every value to be taken literally. So this function replaces
// each option's value and each positional argument by a numbered placeholder, called a ticket,
// before it calls CLI11.
void Options::parse() {
  const auto ticket_for = [this](const std::string& word) {
    return tickets_.emplace(fmt::format("\x1f{}\x1f", tickets_.size()), word).first->first;
  };
  // `shown` is the command line that the parsing library CLI11 receives. `recorded` is the command
  // line that is saved in the program's JSON record. `recorded` omits the run directory, so that
  // the record stays correct if the directory is moved.
  std::vector<std::string> shown, recorded;
  bool value_is_due = false, options_ended = false;
  for (const std::string& word :
       take_values_.contains(kRunsFrom) ? with_listed_runs(words_) : words_) {
    if (std::exchange(value_is_due, false)) {
      shown.push_back(ticket_for(word));
      recorded.push_back(word);
    } else if (options_ended || !is_option(word)) {
      shown.push_back(ticket_for(word));
    } else if (word == "--") {
      options_ended = true;
    } else {
      const std::string name = word.substr(0, word.find('='));
      const bool takes_value = take_values_.contains(name);
      value_is_due = takes_value && name == word;
      shown.push_back(takes_value ? name : word);
      if (takes_value && !value_is_due) shown.push_back(ticket_for(word.substr(name.size() + 1)));
      recorded.push_back(word);
    }
  }
  try {
    app_->parse(std::vector(shown.rbegin(), shown.rend()));
  } catch (const CLI::Success& request) {
    std::exit(app_->exit(request));
  } catch (const CLI::ParseError& error) {
    std::string message = error.what();
    for (const auto& [ticket, word] : tickets_) {
      if (const auto at = message.find(ticket); at != std::string::npos) {
        message.replace(at, ticket.size(), word);
      }
    }
    throw InputError("{} (see --help)", message);
  }
  this_program().arguments = fmt::format("{}", fmt::join(recorded, " "));
}

bool Options::given(const std::string& name) const { return app_->count(name) > 0; }

void Options::require(const std::string& name) const {
  if (!given(name)) throw InputError("{} is required (see --help)", name);
}

void Options::forbid(const std::vector<std::string>& names, const std::string& reason) const {
  for (const std::string& name : names) {
    if (given(name)) throw InputError("{} cannot be used {}", name, reason);
  }
}

std::vector<std::string> comma_separated(const std::string& list, char comma) {
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, comma);) items.push_back(item);
  return items;
}

void with_option_names(const std::function<void()>& body, const std::string& prefix) {
  try {
    body();
  } catch (const ParameterError& error) {
    std::string message;
    bool in_name = false;
    for (const char c : std::string_view(error.what())) {
      if (c == '`') {
        in_name = !in_name;
        message += in_name ? prefix : "";
      } else {
        message += in_name && c == '_' ? '-' : c;
      }
    }
    throw InputError("{}", message);
  }
}

}  // namespace tapdyn

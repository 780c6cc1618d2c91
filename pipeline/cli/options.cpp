#include "options.hpp"

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <sstream>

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

/// Also takes 2e6 for 2000000.
bool read_count(const std::string& text, std::size_t& value) {
  if (read_number(text, value)) return true;
  double real = 0;
  if (!read_number(text, real) || !(real >= 0 && real < 0x1p53) || real != std::floor(real)) {
    return false;
  }
  value = static_cast<std::size_t>(real);
  return true;
}

std::string refuse_empty(const std::string& value) { return value.empty() ? "is empty" : ""; }

}  // namespace

Options::Options(const std::string& program, const std::string& description, int argc, char** argv)
    : app_(std::make_shared<CLI::App>(description, program)), words_(argv + 1, argv + argc) {
  app_->set_version_flag("--version",
                         fmt::format("{} (tapdyn) {}", program, this_program().version));
}

void Options::run(std::string& directory, bool required) {
  app_->add_option("RUN", directory, "The run directory")->required(required)->check(refuse_empty);
}

void Options::runs(std::vector<std::string>& directories, const std::string& help) {
  app_->add_option("RUN", directories, help)->required()->check(refuse_empty);
}

void Options::flag(const std::string& name, bool& value, const std::string& help) {
  app_->add_flag(name, value, help);
}

void Options::text(const std::string& name, std::string& value, const std::string& help) {
  app_->add_option(name, value, help)->default_str(value)->check(refuse_empty);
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
  app_->add_option_function<std::string>(name, read, help + ": " + list)->default_str(value);
}

void Options::count(const std::string& name, std::size_t& value, std::size_t least,
                    std::size_t most, const std::string& help) {
  const auto read = [=, &value](const std::string& text) {
    if (!read_count(text, value) || value < least || value > most) {
      throw InputError("{} is {}, but must be a whole number from {} to {}", name, text, least,
                       most);
    }
  };
  app_->add_option_function<std::string>(name, read, help)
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
  app_->add_option_function<std::string>(name, read, help)
      ->type_name("NUMBER")
      ->default_str(value >= least ? fmt::format("{}", value) : "");
}

void Options::parse() {
  try {
    app_->parse(std::vector(words_.rbegin(), words_.rend()));
  } catch (const CLI::Success& request) {
    std::exit(app_->exit(request));
  } catch (const CLI::ParseError& error) {
    throw InputError("{} (see --help)", error.what());
  }
  // Without RUN, a directory's records stay true when it is moved.
  std::vector<std::string> options = words_;
  for (const std::string& directory : app_->get_option("RUN")->results()) {
    options.erase(std::ranges::find(options, directory));
  }
  this_program().arguments = fmt::format("{}", fmt::join(options, " "));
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

std::vector<std::string> comma_separated(const std::string& list) {
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, ',');) items.push_back(item);
  return items;
}

}  // namespace tapdyn

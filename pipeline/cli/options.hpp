#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

// Command-line parsing for all the programs, on top of the library CLI11.

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace tapdyn {

/// Declares and parses a program's command-line options. Each of run(), runs(), flag(), text(),
/// choice(), count() and real() declares an option and binds it to a variable. The variable's value
/// at that moment is the option's default. If the user gives an invalid value, parse() throws an
/// InputError that names the option, the value and what is allowed.
class Options {
 public:
  Options(const std::string& program, const std::string& description, int argc, char** argv);

  void run(std::string& directory, bool required = true);
  void runs(std::vector<std::string>& directories, const std::string& help);
  void flag(const std::string& name, bool& value, const std::string& help);
  void text(const std::string& name, std::string& value, const std::string& help);
  void choice(const std::string& name, std::string& value, const std::vector<std::string>& allowed,
              const std::string& help);
  void count(const std::string& name, std::size_t& value, std::size_t least, std::size_t most,
             const std::string& help);
  void real(const std::string& name, double& value, double least, double most,
            const std::string& help);

  /// Returns the command-line arguments, without the program's name. May be called before parse().
  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }

  /// Returns the first option on the command line that has not been declared, or an empty string if
  /// there is none. May be called before parse().
  [[nodiscard]] std::string unknown_option() const;

  /// Parses the command line, and stores each option's value in the variable bound to it. For
  /// --help or --version, prints the requested text and exits.
  void parse();

  /// Returns whether the option `name` is on the command line. Call this after parse().
  [[nodiscard]] bool given(const std::string& name) const;

  /// Throws InputError if the option `name` was not given. Call this after parse().
  void require(const std::string& name) const;

  /// Throws InputError if any option in `names` was given. Call this after parse().
  void forbid(const std::vector<std::string>& names, const std::string& reason) const;

 private:
  CLI::Option* add(const std::string& name, const std::function<void(const std::string&)>& read,
                   const std::string& help);
  [[nodiscard]] std::string word_for(const std::string& ticket) const;

  std::shared_ptr<CLI::App> app_;
  std::vector<std::string> words_;
  std::set<std::string> take_values_;  ///< The options that take a value, unlike flags.

  /// Maps each placeholder ("ticket") to the value that the user typed. The library CLI11 would
  /// interpret some characters in those values, so parse() gives it the placeholders instead.
  std::map<std::string, std::string> tickets_;
};

/// Splits `list` at each comma. For example, "rate,limit" gives "rate" and "limit".
std::vector<std::string> comma_separated(const std::string& list, char comma = ',');

/// Calls `body`. If `body` throws ParameterError, throws an InputError whose message names
/// command-line options in place of C++ parameters. For example, `noise_variance` becomes
/// --noise-variance, or --teacher-noise-variance if `prefix` is "--teacher-".
void with_option_names(const std::function<void()>& body, const std::string& prefix = "--");

}  // namespace tapdyn

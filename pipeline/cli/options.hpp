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

/// A program's command line. Each of the functions run() to real() binds an option to a variable,
/// whose value at that moment is the default. A bad value throws InputError, naming the option, the
/// value and the rule.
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

  /// These two work before parse(). words() is the list of arguments. unknown_option() is the first
  /// option among them that has not been declared, or empty.
  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }
  [[nodiscard]] std::string unknown_option() const;

  /// Fills the variables. --help and --version print and exit.
  void parse();

  /// These three work after parse(). require() throws InputError if the option was not given, and
  /// forbid() throws if any of the named options was.
  [[nodiscard]] bool given(const std::string& name) const;
  void require(const std::string& name) const;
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

/// The items of an option's value, such as "rate,limit".
std::vector<std::string> comma_separated(const std::string& list, char comma = ',');

/// Calls `body`, and rewrites any ParameterError so that it names options instead of parameters:
/// `noise_variance` becomes --noise-variance, or --teacher-noise-variance with the prefix
/// "--teacher-".
void with_option_names(const std::function<void()>& body, const std::string& prefix = "--");

}  // namespace tapdyn

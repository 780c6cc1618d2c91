#pragma once

#include <mutex>

#include "model_options.hpp"
#include "tapdyn/plots/theory_rows.hpp"

namespace tapdyn {

/// The text of each setting of one curve, by the setting's option. A text may be a range, as
/// 0.5..32.
using Choice = Json;

/// A setting's name in the outputs, which is that of make's variable in small letters.
std::string column_of_option(std::string option);

/// A choice without ranges, checked and read as the stages would. Throws InputError for a bad one.
class ParsedChoice {
 public:
  explicit ParsedChoice(const Choice& choice);

  struct Place {
    TheorySetting setting;
    Json columns;  ///< Those that name its row of the CSV.
  };

  /// The choice, with other values for some of its options. Threads may call this at once.
  Place with(const std::vector<std::pair<std::string, double>>& values);

 private:
  std::vector<std::string> words_;
  std::vector<char*> argv_;
  Options options_;
  ModelOptions model_;
  SettingOptions size_, replica_, theory_;
  TextFileOptions reading_;
  Json values_;
  std::mutex mutex_;
};

}  // namespace tapdyn

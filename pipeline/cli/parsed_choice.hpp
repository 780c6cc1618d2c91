#pragma once

#include <mutex>

#include "model_options.hpp"
#include "tapdyn/plots/theory_rows.hpp"

// Parses the settings of one curve of the theory, with the same options that the stages have.

namespace tapdyn {

/// The settings of one curve, as a JSON object that maps each option to its value as text. A value
/// may be a range. For example, {"ensemble": "haar", "alpha": "0.5..32"} is the curve for the
/// ensemble haar along which alpha runs from 0.5 to 32.
using Choice = Json;

/// The name of a setting's column in the outputs: its make variable in lower case. So the option
/// noise-variance, whose variable is NOISE, gives "noise".
std::string column_of_option(std::string option);

/// A Choice without ranges, parsed and checked as the stages would. Throws InputError if it is
/// invalid.
class ParsedChoice {
 public:
  explicit ParsedChoice(const Choice& choice);

  struct Place {
    TheorySetting setting;
    Json columns;  ///< The settings, as the columns that identify this row of the CSV.
  };

  /// The settings with some options replaced by `values`: one point on the curve. Several threads
  /// may call this at once.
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

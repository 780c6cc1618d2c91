#pragma once

#include <mutex>

#include "model_options.hpp"
#include "tapdyn/plots/theory_rows.hpp"

// Parses the settings for one curve of `make theory` or `make sweep`. The settings are treated as
// command-line options of the stages, and so have the stages' names, defaults and checks.

namespace tapdyn {

/// The settings for one curve of the theory's predictions. It is a JSON object that maps an
/// option's name to its value as text, and a value may be a range. For example,
/// {"ensemble": "haar", "alpha": "0.5..32"} describes a curve over alpha from 0.5 to 32, for the
/// ensemble haar.
using Choice = Json;

/// Returns the name of the table column that shows `option`. The name is the option's make variable
/// in lower case. For example, the option noise-variance has the make variable NOISE, so its column
/// is "noise".
std::string column_of_option(std::string option);

/// The settings for one curve of the theory, after parsing. The constructor takes a Choice that has
/// no ranges, and throws InputError if the stages would reject its options.
class ParsedChoice {
 public:
  explicit ParsedChoice(const Choice& choice);

  struct Place {
    TheorySetting setting;

    /// The settings as pairs of column name and value, which identify this point's row in the CSV
    /// file.
    Json columns;
  };

  /// Returns the settings at one point on the curve. `values` gives the point's coordinates as
  /// pairs of option and value, such as {"alpha", 2}. Several threads may call this at once.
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

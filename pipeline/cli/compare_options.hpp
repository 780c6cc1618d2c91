#pragma once

#include "setting_options.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

/// The command-line options of the program `compare`. The run directory, and the options that read
/// a user's own trajectory, are declared separately.
struct CompareOptions {
  explicit CompareOptions(Options& options) : settings(options, "compare") {
    options.flag("--no-surrogates", only_measure,
                 "only measure, which is faster; there is no verdict");
    options.flag("--strict", strict,
                 "exit with status 1 if the verdict is disagrees, or if a --trajectory differs "
                 "from RUN's own");
  }

  /// Does nothing unless --strict was given. With --strict, throws RunError if the verdict in
  /// `results` is "disagrees", or if a user's trajectory differs from the one that `iterate`
  /// computed. `results` holds the entries of compare.json.
  void enforce(const Json& results) const {
    if (!strict) return;
    if (results.at("verdict") == "disagrees") throw RunError("the verdict is disagrees");
    if (const Json& step = results.at("first_difference"); !step.is_null()) {
      throw RunError("the trajectory differs from iterate's at step {}", step.dump());
    }
  }

  SettingOptions settings;
  bool only_measure = false, strict = false;
};

}  // namespace tapdyn

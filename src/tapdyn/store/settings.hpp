// The table of a run's settings, compiled in from data/settings.mk.

#pragma once

#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// One setting of a run, as defined in data/settings.mk. The comment at the top of that file
/// explains the members.
struct RunSetting {  // NOLINT(bugprone-exception-escape): constructing a null Json never throws
  std::string variable, option, stages, values, tag, meaning;
  /// The default value that the programs use for the setting, or null if they have none.
  Json usual;

  /// Returns the setting's key in a record. The key is the name of the command-line option with "-"
  /// replaced by "_", such as noise_variance for --noise-variance.
  [[nodiscard]] std::string key() const;
  [[nodiscard]] bool taken_by(std::string_view stage) const;
  [[nodiscard]] bool whole() const { return values.starts_with("whole "); }
  [[nodiscard]] bool numeric() const { return values.find("..") != std::string::npos; }
  [[nodiscard]] bool beyond_paper() const { return tag.find('@') != std::string::npos; }
};

const std::vector<RunSetting>& run_settings();

/// The value of a setting, as a user would type it.
std::string setting_text(const Json& value);

}  // namespace tapdyn

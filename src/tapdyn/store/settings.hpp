// The table of a run's settings, compiled in from data/settings.mk.

#pragma once

#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// A row of data/settings.mk, which explains the fields.
struct RunSetting {  // NOLINT(bugprone-exception-escape): a null Json cannot fail to be made
  std::string variable, option, stages, values, tag, meaning;
  Json usual;  ///< The setting's default value; null if it has none.

  /// The setting's name in a record: its option, with _ for -.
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

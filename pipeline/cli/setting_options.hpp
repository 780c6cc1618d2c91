#pragma once

#include "options.hpp"
#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/store/record.hpp"

// Builds a stage's command-line options from the table of settings in data/settings.mk.

namespace tapdyn {

/// The allowed values of those settings for which data/settings.mk only names a list, such as
/// "algorithms".
using NameLists = std::map<std::string, std::vector<std::string>>;

/// The options that data/settings.mk gives a stage.
struct SettingOptions {
  SettingOptions(Options& options, std::string_view stage,
                 const NameLists& lists = {{"algorithms", predictable_algorithms()}});
  SettingOptions(const SettingOptions&) = delete;
  SettingOptions& operator=(const SettingOptions&) = delete;

  /// After parse(): the value of --algorithm, for a stage that has this option.
  [[nodiscard]] std::string algorithm() const { return values.at("algorithm"); }

  /// Removes a setting from `values` and returns it. Callers take the settings that have a field in
  /// a struct, and pass on the rest as JSON.
  Json take(const std::string& key);

  /// The settings' values, by key. A setting that has no default and was not given is 0 (a count),
  /// -1 (a real number) or empty (a word).
  Json values = Json::object();
  std::vector<std::string> names;  ///< The options' names, such as "--damping".
};

}  // namespace tapdyn

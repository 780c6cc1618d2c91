#pragma once

#include "options.hpp"
#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/store/record.hpp"

// Builds a stage's command-line options from the table of settings in data/settings.mk.

namespace tapdyn {

/// Maps the name of a list, such as "algorithms", to the words in that list. For some settings,
/// data/settings.mk gives only such a name in place of the allowed values.
using NameLists = std::map<std::string, std::vector<std::string>>;

/// Declares a command-line option for each setting that data/settings.mk assigns to a given stage,
/// and holds the options' values.
struct SettingOptions {
  SettingOptions(Options& options, std::string_view stage,
                 const NameLists& lists = {{"algorithms", predictable_algorithms()}});
  SettingOptions(const SettingOptions&) = delete;
  SettingOptions& operator=(const SettingOptions&) = delete;

  /// Returns the value of --algorithm. The stage must have that option. Call this after
  /// Options::parse().
  [[nodiscard]] std::string algorithm() const { return values.at("algorithm"); }

  /// Removes the setting `key` from `values`, and returns its value. A caller uses this to move a
  /// setting into a field of its own struct, and passes on the remaining `values` as JSON.
  Json take(const std::string& key);

  /// The value of each setting, by name. A setting that has no default and was not given holds 0 if
  /// it is an integer, -1 if it is a real number, and "" if it is text.
  Json values = Json::object();
  std::vector<std::string> names;  ///< The options' names, such as "--damping".
};

}  // namespace tapdyn

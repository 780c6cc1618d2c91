// Implements settings.hpp: the table of a run's settings, compiled in from data/settings.mk.

#include "tapdyn/store/settings.hpp"

#include <sstream>

#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

constexpr const char* kSettingsTable =
#include "settings.inc"
    ;

/// Parses one setting of data/settings.mk. A setting has two lines in that file: `help` is its
/// description, and `call` is the line "$(call setting,...)" that defines it.
RunSetting read_setting(const std::string& help, const std::string& call) {
  RunSetting row;
  std::istringstream fields(call.substr(0, call.rfind(')')));
  fields.ignore(std::ssize(call), ',');
  std::string default_text;
  for (auto* field :
       {&row.variable, &row.option, &row.stages, &row.values, &row.tag, &default_text}) {
    std::getline(fields, *field, ',');
  }
  const std::size_t colon = help.find(": ");
  row.meaning = help.substr(colon + 2, help.find(';') - colon - 2);
  if (default_text.empty() || row.taken_by("required")) return row;
  row.usual = row.whole()     ? Json(std::stoul(default_text))
              : row.numeric() ? Json(Json::parse(default_text).get<double>())
                              : Json(default_text);
  return row;
}

}  // namespace

std::string RunSetting::key() const {
  std::string name = option;
  std::ranges::replace(name, '-', '_');
  return name;
}

bool RunSetting::taken_by(std::string_view stage) const {
  return (" " + stages + " ").find(fmt::format(" {} ", stage)) != std::string::npos;
}

const std::vector<RunSetting>& run_settings() {
  static const std::vector<RunSetting> table = [] {
    std::vector<RunSetting> rows;
    std::istringstream text(kSettingsTable);
    for (std::string help, line; std::getline(text, line); help = line) {
      if (line.starts_with("$(call setting,")) rows.push_back(read_setting(help, line));
    }
    return rows;
  }();
  return table;
}

std::string setting_text(const Json& value) {
  if (value.is_string()) return value;
  return value.is_number_float() ? fmt::format("{}", value.get<double>()) : value.dump();
}

}  // namespace tapdyn

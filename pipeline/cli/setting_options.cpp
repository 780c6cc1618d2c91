#include "setting_options.hpp"

#include "tapdyn/store/settings.hpp"

namespace tapdyn {

SettingOptions::SettingOptions(Options& options, std::string_view stage, const NameLists& lists) {
  for (const RunSetting& row : run_settings()) {
    const Json unset = row.whole() ? Json(0U) : row.numeric() ? Json(-1.0) : Json("");
    if (row.taken_by(stage)) values[row.key()] = row.usual.is_null() ? unset : row.usual;
  }
  for (const RunSetting& row : run_settings()) {
    // Each option keeps a reference to an entry of `values`, and inserting into `values` may move
    // the entries. So the options are declared in a loop of their own, after all insertions.
    if (!row.taken_by(stage)) continue;
    Json& value = values[row.key()];
    const std::string& name = names.emplace_back("--" + row.option);
    const std::vector<std::string> words = comma_separated(row.values, ' ');
    const std::size_t dots = words.back().find("..");
    const std::string least = words.back().substr(0, dots), most = words.back().substr(dots + 2);
    if (row.whole()) {
      options.count(name, value.get_ref<std::size_t&>(), std::stoul(least), std::stoul(most),
                    row.meaning);
    } else if (row.numeric()) {
      options.real(name, value.get_ref<double&>(), std::stod(least), std::stod(most), row.meaning);
    } else {
      options.choice(name, value.get_ref<std::string&>(),
                     lists.contains(row.values) ? lists.at(row.values) : words, row.meaning);
    }
  }
}

Json SettingOptions::take(const std::string& key) {
  Json value = values.at(key);
  values.erase(key);
  return value;
}

}  // namespace tapdyn

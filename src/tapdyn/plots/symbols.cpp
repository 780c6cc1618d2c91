// Implements symbols.hpp: how the settings of a run are written for a reader.

#include "tapdyn/plots/symbols.hpp"

#include <map>

#include "tapdyn/store/table.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

const std::map<std::string, Words>& known_symbols() {
  static const std::map<std::string, Words> symbols{
      {"n", {"N", "{/:Italic N}", "$N$"}},
      {"t", {"t", "{/:Italic t}", "$t$"}},
      {"alpha", {"alpha", "{/:Italic α}", R"($\alpha$)"}},
      {"noise", {"noise", "{/:Italic σ}₀²", R"($\sigma_0^2$)"}},
      {"flip", {"flip", "flip probability {/:Italic p}", "flips $p$"}},
      {"teacher_likelihood",
       {"teacher likelihood", "teacher’s likelihood", "teacher's likelihood"}},
      {"teacher_noise", {"teacher noise", "teacher’s {/:Italic σ}₀²", R"(teacher's $\sigma_0^2$)"}},
      {"teacher_flip",
       {"teacher flip", "teacher’s flip probability {/:Italic p}₀", "teacher's flips $p_0$"}},
      {"teacher_scale", {"teacher scale", "teacher’s scale {/:Italic S}", "teacher's scale $S$"}},
      {"damping", {"damping", "damping {/:Italic D}", "damping $D$"}},
      {"update_share", {"update share", "update share {/:Italic P}", "update share $P$"}}};
  return symbols;
}

/// Returns whether the setting's value is clear without the setting's name. For example, a title
/// can say "probit" instead of "likelihood probit".
bool value_names_itself(const std::string& setting) {
  return setting == "ensemble" || setting == "likelihood" || setting == "algorithm";
}

}  // namespace

const std::string& Words::in(Markup markup) const {
  return markup == Markup::kPlain ? plain : markup == Markup::kGnuplot ? gnuplot : latex;
}

std::string literal(std::string_view text, Markup markup) {
  if (markup == Markup::kLatex) return latex_text(text);
  std::string out;
  for (const char c : text) {
    const bool special = std::string_view(R"(\^_@&~{})").find(c) != std::string_view::npos;
    if (special && markup == Markup::kGnuplot) out += '\\';
    out += std::iscntrl(static_cast<unsigned char>(c)) != 0 ? ' ' : c;
  }
  return out;
}

std::string with_power_of_ten(const std::string& number, Markup markup) {
  const std::size_t e = number.find('e');
  if (e == std::string::npos || markup == Markup::kPlain) return number;
  const std::string factor = number.substr(0, e);
  const char* times = markup == Markup::kLatex ? R"( \times )" : "×";
  return fmt::format("{}10^{{{}}}", factor == "1" ? "" : factor + times,
                     std::stoi(number.substr(e + 1)));
}

std::string setting_symbol(const std::string& setting, Markup markup) {
  if (known_symbols().contains(setting)) return known_symbols().at(setting).in(markup);
  std::string words = setting;
  std::ranges::replace(words, '_', ' ');
  return literal(words, markup);
}

std::string setting_value(const Json& value, Markup markup) {
  if (value.is_null()) return markup == Markup::kLatex ? "--" : "n/a";
  if (value.is_number()) {
    const std::string number =
        with_power_of_ten(fmt::format("{:.10g}", value.get<double>()), markup);
    return markup == Markup::kLatex ? "$" + number + "$" : number;
  }
  if (markup != Markup::kPlain && value == "fixed") return "fixed matrix";
  if (markup != Markup::kPlain && value == "vamp") return "VAMP";
  return literal(value.get<std::string>(), markup);
}

Json number_or_word(const std::string& text) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  return !text.empty() && *end == '\0' ? Json(number) : Json(text);
}

std::string describe_settings(const Json& settings, Markup markup) {
  std::vector<std::string> parts;
  for (const auto& [setting, value] : settings.items()) {
    if (value.is_null()) continue;
    const std::string shown = setting_value(value, markup);
    if (value_names_itself(setting)) {
      parts.push_back(shown);
    } else if (setting == "seeds") {
      parts.push_back(shown + (value == 1 ? " seed" : " seeds"));
    } else {
      const char* sign = !value.is_number() ? " " : markup == Markup::kLatex ? "~=~" : " = ";
      parts.push_back(setting_symbol(setting, markup) + sign + shown);
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace tapdyn

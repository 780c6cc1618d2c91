// How the settings of a run are displayed: on a terminal, in a figure, and in LaTeX.

#pragma once

#include "tapdyn/store/record.hpp"

namespace tapdyn {

enum class Markup { kPlain, kGnuplot, kLatex };

/// The same text in three forms: plain, in gnuplot's markup, and in LaTeX.
struct Words {
  std::string plain, gnuplot, latex;
  [[nodiscard]] const std::string& in(Markup markup) const;
};

/// Returns `text` with the markup's special characters escaped, so that it is displayed unchanged.
std::string literal(std::string_view text, Markup markup);

/// Rewrites a number in exponent notation with a power of ten. For example, "1e-05" becomes
/// "10^{-5}". Plain text, and a number without an exponent, are returned unchanged. A result for
/// LaTeX must be used in math mode.
std::string with_power_of_ten(const std::string& number, Markup markup);

/// Returns the symbol that labels a setting. This is the paper's symbol if the paper has one, and
/// otherwise the symbol in docs/theory.md. `setting` is the name of a column in the CSV of make
/// theory, such as "teacher_flip".
std::string setting_symbol(const std::string& setting, Markup markup);
std::string setting_value(const Json& value, Markup markup);

/// Converts a setting's value from text to JSON. Returns a JSON number if the whole text is a
/// number, and a JSON string otherwise.
Json number_or_word(const std::string& text);

/// Formats a JSON object of settings as a phrase, such as "hadamard, probit, alpha = 4".
std::string describe_settings(const Json& settings, Markup markup);

}  // namespace tapdyn

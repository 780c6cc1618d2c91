// How the settings of a run are written for a reader: on a terminal, in a figure, and in LaTeX.

#pragma once

#include "tapdyn/store/record.hpp"

namespace tapdyn {

enum class Markup { kPlain, kGnuplot, kLatex };

/// One text in each markup.
struct Words {
  std::string plain, gnuplot, latex;
  [[nodiscard]] const std::string& in(Markup markup) const;
};

/// Any text, escaped so that it is shown as it is.
std::string literal(std::string_view text, Markup markup);

/// A number as fmt writes it, with 1e-05 as a power of ten. In LaTeX it is for mathematics mode.
std::string with_power_of_ten(const std::string& number, Markup markup);

/// A setting's symbol: the paper's if there is one, and else that of docs/theory.md. `setting` is
/// the name of a column in the CSV of make theory, such as "teacher_flip".
std::string setting_symbol(const std::string& setting, Markup markup);
std::string setting_value(const Json& value, Markup markup);

/// A setting's value as JSON: a number if the text is one, and else the text itself.
Json number_or_word(const std::string& text);

/// An object of settings as a phrase: "hadamard, probit, alpha = 4".
std::string describe_settings(const Json& settings, Markup markup);

}  // namespace tapdyn

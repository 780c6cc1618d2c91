// Implements script.hpp: the pieces of a gnuplot script that holds its own data and style, so that
// a user can copy the one file and edit it.

#include "tapdyn/plots/script.hpp"

#include <cmath>

#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

constexpr const char* kStyle =
#include "style.inc"
    ;

// The sizes of a figure's parts, in inches. kWidth is the figure's width, which spans two columns
// of a journal page. kHeading is the height of the heading, kLine is the height of a line of text
// under the panels, and kDigit is the width of a digit in an axis label.
constexpr double kWidth = 7.2, kHeading = 0.25, kLine = 0.17, kDigit = 0.066, kWidestPanel = 4.2;
constexpr double kLeftOfPanel = 0.62, kRightMargin = 0.18, kOverPanel = 0.3, kUnderPanel = 0.5;

/// Returns the multiples of `step` that lie within the axis's range.
std::vector<double> even_tics(const ScriptAxis& axis, double step) {
  std::vector<double> tics;
  const double first = std::ceil(axis.low / step - 1e-9);
  for (int k = 0; (first + k) * step <= axis.high + 1e-9 * step; ++k) {
    // Adding 0.0 turns -0 into 0, so that no label reads "-0".
    tics.push_back((first + k) * step + 0.0);
  }
  return tics;
}

/// Returns tic positions for a logarithmic axis: the numbers f * 10^k within its range, where f is
/// one of `factors` and k is a multiple of `stride`. For example, the factors {1, 3} with a stride
/// of 1 give 1, 3, 10, 30 and so on.
std::vector<double> decade_tics(const ScriptAxis& axis, const std::vector<double>& factors,
                                int stride) {
  std::vector<double> tics;
  for (auto k = static_cast<int>(std::floor(std::log10(axis.low))); k <= std::log10(axis.high) + 1;
       ++k) {
    for (const double factor : factors) {
      const double tic = factor * std::pow(10.0, k);
      const bool within = tic >= axis.low * (1 - 1e-9) && tic <= axis.high * (1 + 1e-9);
      if (k % stride == 0 && within) tics.push_back(tic);
    }
  }
  return tics;
}

/// Returns the candidate lists of tick positions for an axis, from the densest to the sparsest.
std::vector<std::vector<double>> choices_of_tics(const ScriptAxis& axis) {
  // A logarithmic axis gets evenly spaced tics if the ratio of its two ends is less than this.
  constexpr double kNearlyLinear = 8;
  std::vector<std::vector<double>> choices;
  if (axis.logarithmic && axis.high >= kNearlyLinear * axis.low) {
    choices = {decade_tics(axis, {1, 2, 5}, 1), decade_tics(axis, {1, 3}, 1)};
    for (const int stride : {1, 2, 3, 4, 5, 10, 20, 50, 100})
      choices.push_back(decade_tics(axis, {1}, stride));
    return choices;
  }
  const double unit = std::pow(10.0, std::floor(std::log10(axis.high - axis.low)) - 1);
  for (const double steps : {1, 2, 5, 10, 20, 50}) {
    if (!axis.whole_numbers || steps * unit >= 1) choices.push_back(even_tics(axis, steps * unit));
  }
  return choices;
}

std::string tic_label(const ScriptAxis& axis, double tic) {
  const bool as_powers = axis.high >= 1e6 || (axis.logarithmic ? axis.low : axis.high) < 5e-4;
  std::string number = fmt::format("{:.10g}", tic);
  if (as_powers && tic != 0) {
    const int exponent = static_cast<int>(std::floor(std::log10(std::abs(tic)) + 1e-9));
    number = fmt::format("{:.10g}e{}", tic / std::pow(10.0, exponent), exponent);
  }
  return with_power_of_ten(number, Markup::kGnuplot);
}

bool labels_stay_apart(const ScriptAxis& axis, const std::vector<double>& tics) {
  const auto place = [&](double x) {
    return axis.inches * (axis.logarithmic ? std::log(x / axis.low) / std::log(axis.high / axis.low)
                                           : (x - axis.low) / (axis.high - axis.low));
  };
  // Returns the length of axis, in inches, that a label takes up. On the x axis this is the label's
  // width plus a gap. On a vertical axis it depends only on the height of the text.
  const auto room = [&](double x) {
    return kDigit *
           (axis.name == "x" ? static_cast<double>(drawn_length(tic_label(axis, x))) + 1.5 : 2.5);
  };
  return std::ranges::adjacent_find(tics, [&](double a, double b) {
           return place(b) - place(a) < (room(a) + room(b)) / 2;
         }) == tics.end();
}

/// Returns the densest tic positions for which the labels do not overlap. gnuplot's automatic tics
/// are not used, because their labels can overlap. Since version 6.0.4, gnuplot can also put
/// hundreds of evenly spaced tics on a short logarithmic axis.
std::vector<double> tics_of(const ScriptAxis& axis) {
  constexpr std::size_t kMostTics = 9;
  std::vector<double> kept;
  for (const std::vector<double>& tics : choices_of_tics(axis)) {
    if (tics.size() < 2 && !kept.empty()) break;  // One tic would not show the scale.
    kept = tics;
    if (tics.size() <= kMostTics && labels_stay_apart(axis, tics)) break;
  }
  return kept;
}

/// Returns a gnuplot font option that makes `text` at most `inches` long. The font's size is
/// `default_size` points, or smaller if the text would not fit.
std::string font_to_fit(const std::string& text, double default_size, double inches) {
  constexpr double kInchesPerLetterAndPoint = 0.0066;
  const double fitting =
      inches / (kInchesPerLetterAndPoint * static_cast<double>(drawn_length(text)));
  return fmt::format("font sized({:.2g})", std::min(default_size, fitting));
}

/// Joins sentences into lines that fit under the figure.
std::vector<std::string> in_lines(const std::vector<std::string>& sentences) {
  constexpr std::size_t kLettersInALine = 125;
  std::vector<std::string> lines;
  for (const std::string& sentence : sentences) {
    if (!lines.empty() && drawn_length(lines.back() + sentence) < kLettersInALine) {
      lines.back() += "  " + sentence;
    } else {
      lines.push_back(sentence);
    }
  }
  return lines;
}

}  // namespace

std::size_t drawn_length(const std::string& text) {
  constexpr std::string_view kItalic = "/:Italic ", kMarkup = R"({}^_\)";
  std::size_t length = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.compare(i, kItalic.size(), kItalic) == 0) {
      i += kItalic.size() - 1;
      continue;
    }
    // In UTF-8, a byte of the form 10xxxxxx continues the character before it.
    const bool continues_a_character = (text[i] & 0xC0) == 0x80;
    if (!continues_a_character && kMarkup.find(text[i]) == std::string_view::npos) ++length;
  }
  return length;
}

std::string gnuplot_string(const std::string& text) {
  std::string out = "'";
  for (const char c : text) {
    out.append(c == '\'' ? 2 : 1, std::iscntrl(static_cast<unsigned char>(c)) != 0 ? ' ' : c);
  }
  return out + "'";
}

std::string data_block(const std::string& name, const std::vector<std::string>& columns,
                       const DataRows& rows) {
  std::string text = fmt::format("${} << END\n# {}\n", name, fmt::join(columns, " "));
  for (const std::vector<double>& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      text += (j > 0 ? " " : "") + (std::isnan(row[j]) ? "NaN" : fmt::format("{:.9g}", row[j]));
    }
    text += '\n';
  }
  return text + "END\n";
}

std::string ScriptAxis::commands() const {
  std::vector<std::string> tics;
  for (const double tic : tics_of(*this)) {
    tics.push_back(fmt::format("'{}' {:.10g}", tic_label(*this, tic), tic));
  }
  return fmt::format(
      "unset logscale {0}; set {0}range [{1:.9g}:{2:.9g}]{3}\nset {0}tics ({4}); unset m{0}tics\n",
      name, low, high, logarithmic ? "; set logscale " + name : "", fmt::join(tics, ", "));
}

PanelGrid::PanelGrid(std::size_t panels, const Sizes& sizes, std::size_t key_lines,
                     const std::vector<std::string>& notes)
    : panels_(panels),
      across_(panels == 4 ? 2 : std::min(panels, sizes.most_across)),
      sizes_(sizes),
      notes_(in_lines(notes)),
      foot_(kLine * static_cast<double>(key_lines + notes_.size()) + 0.08),
      panel_width_(std::min((kWidth - kRightMargin) / static_cast<double>(across_) - kLeftOfPanel -
                                sizes.right_of_panel,
                            kWidestPanel)) {
  const std::size_t rows = (panels + across_ - 1) / across_;
  height_ = kHeading + static_cast<double>(rows) * (kOverPanel + sizes.panel_height + kUnderPanel) +
            foot_;
}

std::string PanelGrid::opening(const std::string& name) const {
  return fmt::format(
      "# One figure, with all its data. Copy this file, edit the copy, and run gnuplot on it.\n"
      "# It needs gnuplot 5.4 or later, and no other file.\n"
      "# Below come the style, the data, and the panels.\n"
      "if (!exists(\"output_format\")) {{\n"
      "  output_format = \"pdf\"  # or \"png\", or \"svg\"\n"
      "  output_file = {} . output_format\n"
      "}}\n"
      "width = {}; height = {:.2f}\n\n{}\n"
      "if (exists(\"output_file\")) {{ set output \"./\" . output_file }}\n\n",
      gnuplot_string(name + "-edited."), kWidth, height_, kStyle);
}

std::string PanelGrid::start(const std::string& heading) const {
  std::string text = "\nset multiplot\nunset key\n";
  const auto label = [&](const std::string& words, double inches_up, double size) {
    text += fmt::format("set label {} at screen 0.5, {:.4f} center {}\n", gnuplot_string(words),
                        inches_up / height_, font_to_fit(words, size, kWidth - 0.2));
  };
  label(heading, height_ - kHeading / 2, 9);
  for (std::size_t k = 0; k < notes_.size(); ++k) {
    label(notes_[k], kLine * (static_cast<double>(notes_.size() - k) - 0.35), 8);
  }
  return text;
}

std::string PanelGrid::panel(std::size_t k, const std::string& title) const {
  const double pitch = kLeftOfPanel + panel_width_ + sizes_.right_of_panel;
  const double indent = (kWidth - kRightMargin - pitch * static_cast<double>(across_)) / 2;
  const std::size_t row = k / across_, column = k % across_;
  const double left = indent + pitch * static_cast<double>(column) + kLeftOfPanel;
  const double top = height_ - kHeading - kOverPanel -
                     static_cast<double>(row) * (kOverPanel + sizes_.panel_height + kUnderPanel);
  const std::string lettered = panels_ == 1 || panels_ > 26
                                   ? title
                                   : fmt::format("({:c}) {}", 'a' + static_cast<int>(k), title);
  return fmt::format(
      "\n{}set margins at screen {:.4f}, at screen {:.4f}, at screen {:.4f}, at screen {:.4f}\n"
      "set title {} offset 0, -0.5 {}\n",
      k == 1 ? "unset label\n" : "", left / kWidth, (left + panel_width_) / kWidth,
      (top - sizes_.panel_height) / height_, top / height_, gnuplot_string(lettered),
      font_to_fit(lettered, 9, panel_width_ + kLeftOfPanel / 2));
}

double PanelGrid::key_top() const { return (foot_ + 0.02) / height_; }

}  // namespace tapdyn

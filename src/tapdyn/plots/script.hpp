// The pieces of a gnuplot script that holds its own data and style, so that a user can copy the one
// file and edit it.

#pragma once

#include "tapdyn/plots/symbols.hpp"

namespace tapdyn {

/// Returns `text` as a single-quoted gnuplot string, so that gnuplot evaluates nothing inside it.
std::string gnuplot_string(const std::string& text);

/// The rows of numbers in a gnuplot data block. An empty row or a NaN leaves a gap in a plotted
/// line.
using DataRows = std::vector<std::vector<double>>;

/// Returns the gnuplot text that defines the data block "$NAME", where NAME is `name`. The block
/// holds `rows`, under a comment that lists the names in `columns`.
std::string data_block(const std::string& name, const std::vector<std::string>& columns,
                       const DataRows& rows);

/// An axis of a panel. `inches` is its length.
struct ScriptAxis {
  std::string name;  ///< gnuplot's name for the axis: "x", "y", or "cb" for the colour bar.
  double low = 0, high = 1, inches = 1;
  bool logarithmic = false, whole_numbers = false;

  /// The gnuplot commands that set the axis's scale, range and tics.
  [[nodiscard]] std::string commands() const;
};

/// The layout of a figure: a heading, panels in rows, and under them the key and the notes. All
/// lengths are in inches.
class PanelGrid {
 public:
  struct Sizes {
    double panel_height;
    double right_of_panel = 0;  ///< The width left free beside each panel for a colour bar.
    std::size_t most_across = 3;
  };
  PanelGrid(std::size_t panels, const Sizes& sizes, std::size_t key_lines,
            const std::vector<std::string>& notes);

  [[nodiscard]] double panel_width() const { return panel_width_; }

  /// Returns the opening lines of the script. They say how to run it, set the figure's size, and
  /// include the text of figures/style.gp. `name` is the script's file name without ".gp".
  [[nodiscard]] std::string opening(const std::string& name) const;

  /// Returns the gnuplot commands that start a figure of several panels, and that draw its heading
  /// and the notes under it.
  [[nodiscard]] std::string start(const std::string& heading) const;

  /// Returns the gnuplot commands that position panel k and set its title. If there are several
  /// panels, the title starts with a letter, as in "(a)".
  [[nodiscard]] std::string panel(std::size_t k, const std::string& title) const;

  /// Returns the vertical position of the legend's top edge, as a fraction of the figure's height.
  [[nodiscard]] double key_top() const;

 private:
  std::size_t panels_, across_;
  Sizes sizes_;
  std::vector<std::string> notes_;
  double foot_, panel_width_, height_;
};

/// Returns the number of characters that gnuplot draws for `text`. Markup, such as braces and
/// "/:Italic", is not counted.
std::size_t drawn_length(const std::string& text);

}  // namespace tapdyn

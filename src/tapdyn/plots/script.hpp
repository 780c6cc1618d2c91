// The pieces of a gnuplot script that holds its own data and style, so that a user can copy the one
// file and edit it.

#pragma once

#include "tapdyn/plots/symbols.hpp"

namespace tapdyn {

/// The text as a gnuplot string, in which nothing is evaluated.
std::string gnuplot_string(const std::string& text);

/// A data block "$NAME". An empty row breaks a line, and so does a NaN.
using DataRows = std::vector<std::vector<double>>;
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
    double right_of_panel = 0;  ///< Room for a colour bar.
    std::size_t most_across = 3;
  };
  PanelGrid(std::size_t panels, const Sizes& sizes, std::size_t key_lines,
            const std::vector<std::string>& notes);

  [[nodiscard]] double panel_width() const { return panel_width_; }

  /// The top of the script: how to run it, the size of the figure, and figures/style.gp. `name` is
  /// the script's file name without ".gp".
  [[nodiscard]] std::string opening(const std::string& name) const;

  /// Starts the multiplot, with the heading and the notes.
  [[nodiscard]] std::string start(const std::string& heading) const;

  /// Places panel k, and gives it its letter and title.
  [[nodiscard]] std::string panel(std::size_t k, const std::string& title) const;

  /// Where the top of the key belongs, as a share of the figure's height.
  [[nodiscard]] double key_top() const;

 private:
  std::size_t panels_, across_;
  Sizes sizes_;
  std::vector<std::string> notes_;
  double foot_, panel_width_, height_;
};

/// The length of a text in gnuplot's markup, in characters as they are drawn.
std::size_t drawn_length(const std::string& text);

}  // namespace tapdyn

#pragma once

#include <filesystem>
#include <string>
#include <vector>

// Reads the shapes in an SVG file that gnuplot wrote, in the order of drawing. Positions are page
// coordinates, with y pointing down.

namespace tapdyn::svg {

struct Position {
  double x = 0, y = 0;
};

struct Shape {
  enum class Kind { kLine, kMark, kArea, kText };
  Kind kind = Kind::kLine;

  /// The corners of a line or an area. A mark and a text have one position.
  std::vector<Position> points = {};

  /// gnuplot's name for the series that the shape belongs to; empty for axes, titles and labels.
  std::string series = {};

  std::string colour = {};  ///< As "#rrggbb", or as a name such as "black".
  std::string dashes = {};  ///< A line's pattern; empty if the line is solid.
  int point_type = 0;       ///< A mark's symbol, numbered as in gnuplot's `pointtype`.

  /// A text's characters, with "^" before a superscript and "_" before a subscript.
  std::string text = {};

  std::string anchor = {};  ///< The part of a text that is at its position: start, middle or end.
  double font_size = 0;
};

/// Throws InputError if the file is missing or is not SVG.
std::vector<Shape> read_shapes(const std::filesystem::path& file);

}  // namespace tapdyn::svg

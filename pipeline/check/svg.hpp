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

  /// The vertices of a line or of a filled area. A marker or a text has just one point, its
  /// position.
  std::vector<Position> points = {};

  /// gnuplot's name for the data series that the shape belongs to. The name is empty if the shape
  /// is part of an axis, a title or a label.
  std::string series = {};

  std::string colour = {};  ///< The shape's colour, as "#rrggbb" or as a name such as "black".
  std::string dashes = {};  ///< The dash pattern of a line. The pattern is empty for a solid line.
  int point_type = 0;       ///< The symbol of a marker, numbered as in gnuplot's `pointtype`.

  /// A text's characters, with "^" before a superscript and "_" before a subscript.
  std::string text = {};

  /// The alignment of a text: whether its "start", "middle" or "end" lies at the shape's position.
  std::string anchor = {};
  double font_size = 0;
};

/// Returns the shapes in an SVG file. Throws InputError if the file is missing, is not SVG, or
/// draws nothing.
std::vector<Shape> read_shapes(const std::filesystem::path& file);

}  // namespace tapdyn::svg

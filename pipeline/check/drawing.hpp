#pragma once

#include <filesystem>

#include "tapdyn/store/record.hpp"

// Reads the contents of a figure back from the SVG file that gnuplot drew. For a figure STEM.pdf,
// the script figures/render leaves this file in the same folder, under the hidden name .STEM.svg.

namespace tapdyn {

/// Returns the contents of the figure STEM.pdf as {"panels": [...], "texts": [...]}. "texts" are
/// the headings and notes that belong to no axis. Throws InputError if the figure was never drawn.
///
/// A panel has a "title", the axes "x" and "y", and the axis "colour" if it has a colour bar. Each
/// axis has a "label" and the entries of Axis::json(). A panel also lists its data "series" in the
/// order of drawing. A series that draws nothing is left out.
///
/// A series has a "title" (its text in the legend), a "colour", "dashes" and a "point_type". It
/// also has the following lists, whose numbers are in the units of the axes:
///
///   "lines"   the vertices [x, y] of each unbroken line
///   "marks"   [x, y] for each marker
///   "bars"    [x, low, high] for each error bar
///   "areas"   [smallest x, largest x, smallest y, largest y] for each filled area
///   "labels"  [x, y, text] for each text
///
/// If the panel has a colour bar, each marker and each area has one more number: the value that its
/// colour represents.
Json read_drawing(const std::filesystem::path& stem);

}  // namespace tapdyn

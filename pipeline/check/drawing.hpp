#pragma once

#include <filesystem>

#include "tapdyn/store/record.hpp"

// What a figure shows, read back from gnuplot's vector output. figures/render leaves that output
// beside STEM.pdf, as the hidden file .STEM.svg.

namespace tapdyn {

/// The figure STEM as {"panels": [...], "texts": [...]}, where "texts" are the headings and notes
/// that belong to no axis. Throws InputError if the figure has not been drawn.
///
/// A panel has a "title"; the axes "x", "y" and perhaps "colour", each with its "label" and the
/// entries of Axis::json(); and its "series", in the order of drawing, less any that draws nothing.
/// A series has its "title" in the key, its "colour", "dashes" and "point_type", and these lists,
/// in the units of the axes:
///
///   "lines"   for each unbroken line, its corners [x, y]
///   "marks"   [x, y], and then the value of the mark's colour, if the panel has a colour bar
///   "bars"    [x, low, high] of the error bars
///   "areas"   [least x, most x, least y, most y], and then the value of the colour, as for marks
///   "labels"  [x, y, text]
Json read_drawing(const std::filesystem::path& stem);

}  // namespace tapdyn

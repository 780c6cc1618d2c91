#include "svg.hpp"

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <boost/property_tree/xml_parser.hpp>
#include <sstream>

#include "tapdyn/support/error.hpp"

namespace tapdyn::svg {
namespace {

using Element = boost::property_tree::ptree;

std::string attribute(const Element& element, const std::string& name) {
  return element.get("<xmlattr>." + name, "");
}

/// The numbers in a text such as "translate(1.5,2) scale(3)".
std::vector<double> numbers_within(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return (c < '0' || c > '9') && c != '.' && c != '-'; }, ' ');
  std::istringstream stream(text);
  return {std::istream_iterator<double>(stream), {}};
}

std::vector<Position> positions_within(const std::string& text) {
  const std::vector<double> numbers = numbers_within(text);
  std::vector<Position> positions;
  for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) {
    positions.push_back({numbers[i], numbers[i + 1]});
  }
  return positions;
}

std::string plain_colour(const std::string& colour) {
  if (!colour.starts_with("rgb(")) return colour;
  std::string hex = "#";
  for (const double level : numbers_within(colour)) {
    hex += fmt::format("{:02x}", static_cast<int>(level));
  }
  return hex;
}

/// Converts an SVG text element to plain text, with "^" before a superscript and "_" before a
/// subscript. gnuplot writes a superscript or subscript as a <tspan> element that is shifted up or
/// down. A <tspan> with no fill is only a gap, and is skipped.
std::string plain_text(const Element& text) {
  // Text counts as a superscript or subscript only if it is shifted from the baseline by more than
  // this. gnuplot rounds each shift, so a shift up and the shift back down may not cancel exactly.
  constexpr double kLeastShift = 0.1;
  std::string out = text.data();
  double depth = 0;
  for (const auto& [tag, span] : text) {
    if (tag != "tspan") continue;
    const std::vector<double> shift = numbers_within(attribute(span, "dy"));
    depth += shift.empty() ? 0 : shift[0];
    if (span.data().empty() || attribute(span, "fill") == "none") continue;
    if (!shift.empty() && std::abs(depth) > kLeastShift) out += depth < 0 ? '^' : '_';
    out += span.data();
  }
  return boost::algorithm::trim_copy(out);
}

/// Adds each unbroken line of an SVG path to `shapes`. In the path's data, the command M ("move
/// to") starts a new line.
void add_lines(const Element& path, const std::string& series, std::vector<Shape>& shapes) {
  std::istringstream lines(attribute(path, "d"));
  for (std::string line; std::getline(lines, line, 'M');) {
    if (positions_within(line).empty()) continue;
    shapes.push_back({.kind = Shape::Kind::kLine,
                      .points = positions_within(line),
                      .series = series,
                      .colour = plain_colour(attribute(path, "stroke")),
                      .dashes = attribute(path, "stroke-dasharray")});
  }
}

void add_shapes(const Element& group, const std::string& series, std::vector<Shape>& shapes) {
  for (const auto& [tag, element] : group) {
    if (tag == "g" || tag == "svg") {
      const std::string id = attribute(element, "id");
      add_shapes(element, id.starts_with("gnuplot_plot_") ? id : series, shapes);
    } else if (tag == "path") {
      add_lines(element, series, shapes);
    } else if (tag == "polygon") {
      shapes.push_back({.kind = Shape::Kind::kArea,
                        .points = positions_within(attribute(element, "points")),
                        .series = series,
                        .colour = plain_colour(attribute(element, "fill"))});
    } else if (tag == "use") {
      const std::vector<double> symbol = numbers_within(attribute(element, "xlink:href"));
      shapes.push_back({.kind = Shape::Kind::kMark,
                        .points = {positions_within(attribute(element, "transform")).at(0)},
                        .series = series,
                        .colour = plain_colour(attribute(element, "color")),
                        .point_type = symbol.empty() ? 0 : static_cast<int>(symbol[0]) + 1});
    } else if (tag == "text") {
      shapes.push_back({.kind = Shape::Kind::kText,
                        .points = {positions_within(attribute(group, "transform")).at(0)},
                        .series = series,
                        .text = plain_text(element),
                        .anchor = attribute(group, "text-anchor"),
                        .font_size = numbers_within(attribute(group, "font-size")).at(0)});
    }
  }
}

}  // namespace

std::vector<Shape> read_shapes(const std::filesystem::path& file) {
  Element document;
  try {
    boost::property_tree::read_xml(file.string(), document);
  } catch (const boost::property_tree::xml_parser_error& error) {
    throw InputError("{} cannot be read as SVG: {}", file.string(), error.message());
  }
  std::vector<Shape> shapes;
  add_shapes(document, "", shapes);
  if (shapes.empty()) throw InputError("{} draws nothing", file.string());
  return shapes;
}

}  // namespace tapdyn::svg

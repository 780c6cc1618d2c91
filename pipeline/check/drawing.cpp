#include "drawing.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "axis.hpp"
#include "svg.hpp"

namespace tapdyn {
namespace {

using svg::Position;
using svg::Shape;
using Kind = Shape::Kind;
using Shapes = std::vector<Shape>;

/// The bounding box of a shape, in page coordinates.
struct Box {
  explicit Box(const Shape& shape)
      : left(std::ranges::min(shape.points, {}, &Position::x).x),
        right(std::ranges::max(shape.points, {}, &Position::x).x),
        top(std::ranges::min(shape.points, {}, &Position::y).y),
        bottom(std::ranges::max(shape.points, {}, &Position::y).y) {}

  [[nodiscard]] Position centre() const { return {(left + right) / 2, (top + bottom) / 2}; }

  double left, right, top, bottom;
};

/// The shapes that one `plot` command of gnuplot draws. gnuplot draws them in this order: the axes'
/// tics, the frame, each data series, the frame again, and then the colour bar and its tics.
struct PanelShapes {
  std::optional<Box> frame;
  std::vector<Axis::Tic> x_tics, y_tics, colour_tics;
  Shapes colour_bar;
  std::vector<Shapes> series;
};

/// The shapes of a whole figure, grouped by panel.
struct FigureShapes {
  std::vector<PanelShapes> panels;
  /// The texts that are neither a tic's label nor part of a data series, such as titles.
  Shapes texts;
};

/// Returns whether `mark` is a tic on an axis and `label` is that tic's label. The two shapes must
/// be consecutive, since gnuplot draws a label directly after its tic. The test is whether they
/// line up horizontally or vertically.
bool is_tic(const Shape& mark, const Shape& label) {
  if (mark.kind != Kind::kLine || !mark.series.empty() || mark.points.size() > 2) return false;
  const double offset = label.anchor == "middle" ? label.points[0].x - mark.points[0].x
                                                 : label.points[0].y - mark.points[0].y;
  return std::abs(offset) < label.font_size;
}

/// Returns the letter of the panel that the shape belongs to. gnuplot names the data series of the
/// first panel gnuplot_plot_1a, gnuplot_plot_2a, ..., and ends the second panel's names in b.
std::string panel_letter(const Shape& shape) {
  return shape.series.substr(shape.series.find_last_of("0123456789") + 1);
}

FigureShapes sort_shapes(const Shapes& shapes) {
  // The rectangular frame of a panel is a line through five points: its first corner is repeated.
  constexpr std::size_t kFrameCorners = 5;
  FigureShapes figure;
  // gnuplot draws a panel's frame and tics before its data, so they are collected in `next` until
  // the panel's first data series appears.
  PanelShapes next;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const Shape& shape = shapes[i];
    if (!shape.series.empty()) {
      if (figure.panels.empty() ||
          panel_letter(figure.panels.back().series[0][0]) != panel_letter(shape)) {
        // A panel without tics shows only a legend, so the panel is given no frame.
        if (next.x_tics.empty() && next.y_tics.empty()) next.frame.reset();
        figure.panels.push_back(std::exchange(next, {}));
      }
      std::vector<Shapes>& series = figure.panels.back().series;
      if (series.empty() || series.back()[0].series != shape.series) series.emplace_back();
      series.back().push_back(shape);
    } else if (shape.kind == Kind::kText && i > 0 && is_tic(shapes[i - 1], shape)) {
      const auto [x, y] = shapes[i - 1].points[0];
      if (shape.anchor == "middle") {
        next.x_tics.push_back({shape.text, x, shape.font_size});
      } else if (shape.anchor == "end" || figure.panels.empty()) {
        next.y_tics.push_back({shape.text, y, shape.font_size});
      } else {
        figure.panels.back().colour_tics.push_back({shape.text, y, shape.font_size});
      }
    } else if (shape.kind == Kind::kText) {
      figure.texts.push_back(shape);
    } else if (shape.kind == Kind::kArea && !figure.panels.empty()) {
      figure.panels.back().colour_bar.push_back(shape);
    } else if (shape.kind == Kind::kLine && shape.points.size() == kFrameCorners) {
      next.frame = Box(shape);
    }
  }
  return figure;
}

/// Removes the legend entry from the shapes of a data series, and returns the entry's text. Besides
/// the text, the entry can have a sample line, which gnuplot draws before the data's lines, and a
/// sample marker, which gnuplot draws after the data's markers.
std::string take_key_entry(Shapes& series) {
  // A legend's sample line or marker lies within this many font sizes of the legend's text.
  constexpr double kSampleReach = 5;
  if (series[0].kind != Kind::kText || series[0].anchor == "middle") return "";
  const Shape key = series[0];
  const auto is_sample = [&](const Shape& shape) {
    return std::ranges::all_of(shape.points, [&](const Position& point) {
      return std::abs(point.y - key.points[0].y) < key.font_size &&
             std::abs(point.x - key.points[0].x) < kSampleReach * key.font_size;
    });
  };
  if (series.back().kind == Kind::kMark && is_sample(series.back())) series.pop_back();
  series.erase(series.begin(), std::ranges::find_if(series, [&](const Shape& shape) {
                 return shape.kind == Kind::kMark || !is_sample(shape);
               }));
  return key.text;
}

/// Finds the error bar of the data point at `mark`, removes the bar from `series`, and returns the
/// bar's bounding box. An error bar is a vertical line through the point, with a horizontal cap at
/// each end. Returns std::nullopt if the point has no error bar.
std::optional<Box> take_error_bar(Shapes& series, const Position& mark) {
  // Two x coordinates that are closer than this count as equal, since gnuplot rounds coordinates to
  // two decimals.
  constexpr double kSameX = 0.02;
  const auto is_centred = [&](const Shape& shape) {
    return shape.kind == Kind::kLine && shape.points.size() <= 2 &&
           std::abs(Box(shape).centre().x - mark.x) < kSameX;
  };
  const auto is_cap = [&](const Shape& shape) {
    return is_centred(shape) && Box(shape).left < Box(shape).right &&
           Box(shape).top == Box(shape).bottom;
  };
  const auto first = std::ranges::find_if(series, [&](const Shape& shape) {
    return is_cap(shape) || (is_centred(shape) && Box(shape).left == Box(shape).right &&
                             Box(shape).top <= mark.y && mark.y <= Box(shape).bottom);
  });
  if (first == series.end()) return std::nullopt;
  const Box bar(*first);
  series.erase(first, std::find_if_not(first + 1, std::min(first + 3, series.end()), is_cap));
  return bar;
}

double colour_distance(const std::string& a, const std::string& b) {
  if (!a.starts_with('#') || !b.starts_with('#')) return INFINITY;
  double distance = 0;
  for (const std::size_t at : {1, 3, 5}) {
    distance +=
        std::abs(std::stoi(a.substr(at, 2), nullptr, 16) - std::stoi(b.substr(at, 2), nullptr, 16));
  }
  return distance;
}

/// Converts the shapes of one panel from page coordinates to data values.
class PanelReader {
 public:
  PanelReader(const PanelShapes& shapes, const Box& frame)
      : x(shapes.x_tics, frame.left, frame.right),
        y(shapes.y_tics, frame.bottom, frame.top),
        colour(shapes.colour_tics, frame.bottom, frame.top),
        colour_bar_(shapes.colour_tics.empty() ? Shapes() : shapes.colour_bar) {}

  [[nodiscard]] Json series(Shapes shapes) const {
    // gnuplot draws an extra white marker under each point that has an error bar. The white markers
    // are not data, so they are removed.
    std::erase_if(shapes, [](auto& s) { return s.kind == Kind::kMark && s.colour == "white"; });
    Json out{{"title", ""}, {"colour", ""}, {"dashes", ""}, {"point_type", 0}};
    for (const Shape& shape : shapes) {
      if (shape.kind != Kind::kText) out["colour"] = shape.colour;
      if (!shape.dashes.empty()) out["dashes"] = shape.dashes;
      if (shape.kind == Kind::kMark) out["point_type"] = shape.point_type;
    }
    if (!shapes.empty()) out["title"] = take_key_entry(shapes);
    for (const char* list : {"lines", "marks", "bars", "areas", "labels"})
      out[list] = Json::array();

    for (const Shape& mark : Shapes(shapes)) {
      if (mark.kind != Kind::kMark) continue;
      out["marks"].push_back(with_colour(values(mark.points[0]), mark));
      if (const auto bar = take_error_bar(shapes, mark.points[0])) {
        out["bars"].push_back(
            {x.value_at(mark.points[0].x), y.value_at(bar->bottom), y.value_at(bar->top)});
      }
    }
    for (const Shape& shape : shapes) add_unless_mark(shape, out);
    return out;
  }

  const Axis x, y, colour;

 private:
  [[nodiscard]] Json values(const Position& at) const {
    return {x.value_at(at.x), y.value_at(at.y)};
  }

  /// Returns `entry` with one more number: the data value that the shape's colour represents. The
  /// value is read from the colour bar, at the most similar colour. If the panel has no colour bar,
  /// `entry` is returned unchanged.
  [[nodiscard]] Json with_colour(Json entry, const Shape& shape) const {
    if (colour_bar_.empty()) return entry;
    const auto nearest = std::ranges::min_element(colour_bar_, {}, [&](const Shape& step) {
      return colour_distance(step.colour, shape.colour);
    });
    entry.push_back(colour.value_at(Box(*nearest).centre().y));
    return entry;
  }

  void add_unless_mark(const Shape& shape, Json& series) const {
    if (shape.kind == Kind::kLine && shape.points.size() > 1) {
      Json& corners = series["lines"].emplace_back(Json::array());
      for (const Position& point : shape.points) corners.push_back(values(point));
    } else if (shape.kind == Kind::kArea) {
      const Box box(shape);
      series["areas"].push_back(with_colour({x.value_at(box.left), x.value_at(box.right),
                                             y.value_at(box.bottom), y.value_at(box.top)},
                                            shape));
    } else if (shape.kind == Kind::kText) {
      series["labels"].emplace_back(values(shape.points[0])).push_back(shape.text);
    }
  }

  Shapes colour_bar_;
};

/// Finds the label, such as an axis label, on one side of a panel's frame. The label is the nearest
/// of the `texts` that lie outside the frame and are centred on that side. The function removes the
/// label from `texts` and returns it, or returns "" if there is none. `outwards` selects the side:
/// it is the unit vector that points from the frame's centre to that side.
std::string take_text_beside(Shapes& texts, const Box& frame, Position outwards) {
  // A label lies at most this many font sizes outside the frame. That leaves space for the tics'
  // labels or a colour bar between the frame and the label.
  constexpr double kMostGap = 9;
  const auto gap = [&](const Shape& text) -> double {
    const double dx = text.points[0].x - frame.centre().x, dy = text.points[0].y - frame.centre().y;
    const double half = outwards.x != 0 ? frame.right - frame.left : frame.bottom - frame.top;
    const double beyond = dx * outwards.x + dy * outwards.y - half / 2;
    const bool opposite = std::abs(outwards.x != 0 ? dy : dx) < text.font_size;
    return opposite && beyond > 0 && beyond < kMostGap * text.font_size ? beyond : INFINITY;
  };
  const auto nearest = std::ranges::min_element(texts, {}, gap);
  if (nearest == texts.end() || std::isinf(gap(*nearest))) return "";
  std::string text = nearest->text;
  texts.erase(nearest);
  return text;
}

Json read_panel(const PanelShapes& shapes, Shapes& texts) {
  const Box frame = shapes.frame.value_or(Box({.points = {{0, 0}, {1, 1}}}));
  const PanelReader reader(shapes, frame);
  Json panel;
  const auto add_axis = [&](const char* name, const Axis& axis, Position outwards) {
    panel[name] = {{"label", take_text_beside(texts, frame, outwards)}};
    panel[name].update(axis.json());
  };
  if (shapes.frame) {
    panel["title"] = take_text_beside(texts, frame, {0, -1});
    add_axis("x", reader.x, {0, 1});
    add_axis("y", reader.y, {-1, 0});
    if (!shapes.colour_tics.empty()) add_axis("colour", reader.colour, {1, 0});
  }
  for (const Shapes& series : shapes.series) panel["series"].push_back(reader.series(series));
  return panel;
}

}  // namespace

Json read_drawing(const std::filesystem::path& stem) {
  FigureShapes figure =
      sort_shapes(svg::read_shapes(stem.parent_path() / ("." + stem.filename().string() + ".svg")));
  Json out{{"panels", Json::array()}, {"texts", Json::array()}};
  for (const PanelShapes& panel : figure.panels) {
    out["panels"].push_back(read_panel(panel, figure.texts));
  }
  for (const Shape& text : figure.texts) out["texts"].push_back(text.text);
  return out;
}

}  // namespace tapdyn

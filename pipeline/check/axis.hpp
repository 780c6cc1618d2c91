#pragma once

#include <string>
#include <vector>

#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// An axis of a drawn figure. It turns positions on the page into values as a reader does, by the
/// labels of its tics. So a wrong label gives wrong values, and a check of the values sees it.
class Axis {
 public:
  struct Tic {
    std::string label;
    double position = 0, font_size = 0;
  };

  /// `start` and `end` are the positions of the axis's two ends.
  Axis(std::vector<Tic> tics, double start, double end);

  /// On a linear or logarithmic scale, the value. On a scale of categories, which is any other
  /// order of tics, 1 at the first tic and 2 at the second. With under two tics there is no scale,
  /// and this is the share of the way from the start to the end.
  [[nodiscard]] double value_at(double position) const;

  /// "scale" is linear, logarithmic, categories or none; "range" has the values at the two ends;
  /// and "tics" has each tic's "label" and its "distance" from the start, in units of its font
  /// size.
  [[nodiscard]] Json json() const;

 private:
  /// Takes the scale through the first and the last tic. Returns whether the others lie on it.
  bool try_scale(const std::string& scale, const std::vector<double>& values);

  std::vector<Tic> tics_;
  double start_, end_;
  std::string scale_ = "none";
  double slope_, offset_;  ///< The value, or its logarithm, is slope_ position + offset_.
};

}  // namespace tapdyn

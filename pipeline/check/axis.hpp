#pragma once

#include <string>
#include <vector>

#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// An axis of a drawn figure. The class converts positions on the page to values by the labels of
/// the tics, as a human reader does. So a wrong label gives wrong values, which a check then
/// detects.
class Axis {
 public:
  struct Tic {
    std::string label;
    double position = 0, font_size = 0;
  };

  /// `start` and `end` are the positions of the axis's two ends.
  Axis(std::vector<Tic> tics, double start, double end);

  /// The value at a position on the page. If the labels fit neither a linear nor a logarithmic
  /// scale, the tics are taken as categories, with the values 1, 2, ... With fewer than two tics
  /// there is no scale, and the value is the fraction of the way from the axis's start to its end.
  [[nodiscard]] double value_at(double position) const;

  /// The axis as JSON. "scale" is linear, logarithmic, categories or none. "range" has the values
  /// at the two ends. "tics" has each tic's "label" and its "distance" from the start, in units of
  /// its font size.
  [[nodiscard]] Json json() const;

 private:
  /// Sets the scale that passes through the first and the last tic, given the tics' `values`.
  /// Returns whether the other tics agree with that scale.
  bool try_scale(const std::string& scale, const std::vector<double>& values);

  std::vector<Tic> tics_;
  double start_, end_;
  std::string scale_ = "none";
  double slope_, offset_;  ///< The value, or its logarithm, is slope_ position + offset_.
};

}  // namespace tapdyn

#pragma once

#include <string>
#include <vector>

#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// An axis of a drawn figure. The class converts a position on the page to a data value by reading
/// the labels of the axis's tics (tick marks), as a person would. A wrong label therefore gives
/// wrong values, which the comparison with the reference detects.
class Axis {
 public:
  struct Tic {
    std::string label;
    double position = 0, font_size = 0;
  };

  /// `start` and `end` are the positions on the page of the two ends of the axis.
  Axis(std::vector<Tic> tics, double start, double end);

  /// Returns the data value at a position on the page. If the tics' labels fit neither a linear nor
  /// a logarithmic scale, the tics are taken as categories, with the values 1, 2, ... If the axis
  /// has fewer than two tics, the result is the fraction of the way from the axis's start to its
  /// end.
  [[nodiscard]] double value_at(double position) const;

  /// Returns the axis as a JSON object with three entries. "scale" is linear, logarithmic,
  /// categories or none. "range" has the values at the two ends of the axis. "tics" has each tic's
  /// "label", and its "distance" from the start of the axis in units of the label's font size.
  [[nodiscard]] Json json() const;

 private:
  /// Fits a straight line from position to value through the first and the last tic, and stores the
  /// line as the axis's scale. values[i] is the value at tic i, or its logarithm for a logarithmic
  /// scale. Returns whether all the other tics lie on the line too.
  bool try_scale(const std::string& scale, const std::vector<double>& values);

  std::vector<Tic> tics_;
  double start_, end_;
  std::string scale_ = "none";
  /// The data value at a position on the page is slope_ * position + offset_. On a logarithmic axis
  /// this formula gives the logarithm of the value.
  double slope_, offset_;
};

}  // namespace tapdyn

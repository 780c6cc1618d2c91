// The curves and maps of make theory and make sweep. A curve shows the theory as one setting
// varies, and a map shows it as two settings vary. For a sweep, the means over seeds are shown too.

#pragma once

#include "tapdyn/plots/sweep_results.hpp"
#include "tapdyn/plots/zero_lines.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {

/// The variable along one axis of a curve or map. It is either a setting, such as alpha, or the
/// time t.
struct CurveAxis {
  std::string name;  ///< The name of the axis's column in the CSV, such as "alpha".
  std::vector<double> values;
  bool logarithmic = false;
  /// True if the user listed the values one by one, and false if the user gave a range.
  bool listed = false;
};

/// One curve of a figure: the theory's predictions as the setting on the axis varies and all other
/// settings stay fixed. If the figure has two axes, a Curve holds a whole map.
struct Curve {
  /// The settings that stay fixed along the curve, keyed by name, such as "noise".
  Json settings;
  /// The theory's predictions, as one CSV row for each value of the axis. In a map, the first axis
  /// varies fastest.
  std::vector<Json> rows = {};

  /// The lines along which the AT value equals 1. If there is only one axis, each line is a single
  /// point, whose second coordinate is unused.
  std::vector<PlaneLine> at_lines = {};
  /// The results that a sweep measured along this curve. The settings of each result include the
  /// one on the axis.
  Results measured = {};
};

/// All the curves that one make theory or make sweep command produces. They have the same axes.
struct Curves {
  std::vector<CurveAxis> axes;
  std::vector<Curve> all = {};
  Questions asked = {};

  [[nodiscard]] bool is_sweep() const { return !all.at(0).measured.empty(); }
  [[nodiscard]] SharedSettings settings() const;

  /// Converts each of the curve's CSV rows to a Result, and returns them in order.
  [[nodiscard]] Results results_of(const Curve& curve) const;

  /// Returns the subset of results that the short tables show. If the user listed an axis's values,
  /// all are included. If the user gave a range, a few evenly spaced values are included.
  [[nodiscard]] Results sample() const;

  /// Returns one table with all the rows of all the curves.
  [[nodiscard]] Table table() const;
  /// Returns a table of the points at which the AT value is 1, for all the curves.
  [[nodiscard]] Table at_table() const;

  /// Returns sentences that say where the AT line is crossed, where the theory has no limit, and
  /// where its limit is not the replica solution.
  [[nodiscard]] std::string notes() const;
};

}  // namespace tapdyn

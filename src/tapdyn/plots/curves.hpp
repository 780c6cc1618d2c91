#pragma once

#include "tapdyn/plots/sweep_results.hpp"
#include "tapdyn/plots/zero_lines.hpp"
#include "tapdyn/store/table.hpp"

// All that make theory computes, or make sweep draws: the theory along one setting or over two,
// with a sweep's means on it.

namespace tapdyn {

/// A setting that varies along a curve, or time.
struct CurveAxis {
  std::string name;  ///< Its column in the CSV.
  std::vector<double> values;
  bool logarithmic = false;
  bool listed = false;  ///< The user named each value, and not just a range.
};

/// The theory for one choice of the other settings. Over two axes it is a map.
struct Curve {
  Json settings;                ///< That choice, by the names of symbols.hpp.
  std::vector<Json> rows = {};  ///< Of the CSV. The first axis varies fastest.

  /// Where the AT value passes 1. With one axis, each line is a single point, whose y is unused.
  std::vector<PlaneLine> at_lines = {};
  Results measured = {};  ///< A sweep's points on this curve, with the axis among their settings.
};

struct Curves {
  std::vector<CurveAxis> axes;
  std::vector<Curve> all = {};
  Questions asked = {};

  [[nodiscard]] bool is_sweep() const { return !all.at(0).measured.empty(); }
  [[nodiscard]] SharedSettings settings() const;

  /// A result for each row of the curve.
  [[nodiscard]] Results results_of(const Curve& curve) const;

  /// The results for the short tables: all of a list, and about ten of a range.
  [[nodiscard]] Results sample() const;

  [[nodiscard]] Table table() const;     ///< Every row of every curve.
  [[nodiscard]] Table at_table() const;  ///< The points of the AT lines.

  /// Sentences on where the AT line is crossed, and where the theory has no limit or another one.
  [[nodiscard]] std::string notes() const;
};

}  // namespace tapdyn

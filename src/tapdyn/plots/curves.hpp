// The curves and maps of make theory and make sweep. A curve shows the theory as one setting
// varies, and a map shows it as two settings vary. For a sweep, the means over seeds are shown too.

#pragma once

#include "tapdyn/plots/sweep_results.hpp"
#include "tapdyn/plots/zero_lines.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {

/// A setting that varies along a curve, or time.
struct CurveAxis {
  std::string name;  ///< The setting's column in the CSV.
  std::vector<double> values;
  bool logarithmic = false;
  bool listed = false;  ///< The user named each value, and not just a range.
};

/// The theory for one choice of the other settings. Over two axes it is a map.
struct Curve {
  Json settings;                ///< The other settings, by their names in symbols.hpp.
  std::vector<Json> rows = {};  ///< The rows of the CSV. The first axis varies fastest.

  /// The lines along which the AT value equals 1. If there is only one axis, each line is a single
  /// point, whose second coordinate is unused.
  std::vector<PlaneLine> at_lines = {};
  Results measured = {};  ///< A sweep's points on this curve, with the axis among their settings.
};

/// All the curves of one call, which share their axes.
struct Curves {
  std::vector<CurveAxis> axes;
  std::vector<Curve> all = {};
  Questions asked = {};

  [[nodiscard]] bool is_sweep() const { return !all.at(0).measured.empty(); }
  [[nodiscard]] SharedSettings settings() const;

  /// A result for each row of the curve.
  [[nodiscard]] Results results_of(const Curve& curve) const;

  /// The results for the short tables: every value of a listed axis, and a few evenly chosen values
  /// of a range.
  [[nodiscard]] Results sample() const;

  [[nodiscard]] Table table() const;     ///< Every row of every curve.
  [[nodiscard]] Table at_table() const;  ///< The points of the AT lines.

  /// Returns sentences that say where the AT line is crossed, where the theory has no limit, and
  /// where its limit is not the replica solution.
  [[nodiscard]] std::string notes() const;
};

}  // namespace tapdyn

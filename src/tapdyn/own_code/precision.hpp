#pragma once

#include <optional>
#include <string>

#include "tapdyn/numeric/array.hpp"

// How precise a user's trajectory is, as told by its own numbers. Rounding error must not be taken
// for a slow rate, nor for a bug.

namespace tapdyn {

/// What is known of the run that a file should hold.
struct ExpectedRun {
  /// The root mean square of the largest vector in a step. Rounding errors are proportional to it.
  double size = 0;

  /// 1 + sigma_A^2, which is about alpha. By this factor a step magnifies an error in eta.
  double gain = 1;

  std::optional<double> late_rate;  ///< At which Delta should fall in the end, if it should.
  ConstSpan first_step = {};        ///< The right rho(1), if that is known.
};

struct FilePrecision {
  /// The root mean square error that writing the numbers has added to an entry.
  double written = 0;

  /// Whether the numbers may have been computed in single precision.
  bool single = false;

  std::string words;  ///< Such as "6 significant digits".

  /// The Delta below which rounding would bend a fitted line.
  [[nodiscard]] double floor_of_delta(const ExpectedRun& expected) const;

  /// The root mean square distance from a correct trajectory that rounding explains.
  [[nodiscard]] double allowed_distance(const ExpectedRun& expected) const;
};

FilePrecision precision_of(MatrixView rho, const ExpectedRun& expected);

}  // namespace tapdyn

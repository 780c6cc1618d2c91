#pragma once

#include <optional>
#include <string>

#include "tapdyn/numeric/array.hpp"

// Estimates the precision of a user's trajectory from the numbers in its file, so that rounding
// error is not mistaken for slow convergence or for a bug.

namespace tapdyn {

/// What is known in advance about a correct trajectory, for judging the rounding errors of a file.
struct ExpectedRun {
  /// The root mean square of the largest vector in a step. Rounding errors are proportional to it.
  double size = 0;

  /// The factor by which a step magnifies an error in eta. It is 1 + sigma_A^2, which is about
  /// alpha = N/features.
  double gain = 1;

  /// The factor by which Delta should shrink per step at late times; nothing if it should not
  /// shrink.
  std::optional<double> late_rate;

  ConstSpan first_step = {};  ///< The correct rho(1), or empty if that is not known.
};

struct FilePrecision {
  /// The root mean square error of an entry that comes from writing it with a limited number of
  /// digits.
  double written = 0;

  /// Whether the numbers may have been computed in single precision.
  bool single = false;

  std::string words;  ///< The precision in words, such as "6 significant digits".

  /// The value of Delta below which rounding error would bias the fit of the rate.
  [[nodiscard]] double floor_of_delta(const ExpectedRun& expected) const;

  /// The root mean square distance from a correct trajectory that rounding explains.
  [[nodiscard]] double allowed_distance(const ExpectedRun& expected) const;
};

FilePrecision precision_of(MatrixView rho, const ExpectedRun& expected);

}  // namespace tapdyn

#pragma once

#include <optional>
#include <string>

#include "tapdyn/numeric/array.hpp"

// Estimates the precision of a user's trajectory from the numbers in its file, so that rounding
// error is not mistaken for slow convergence or for a bug.

namespace tapdyn {

/// What is known in advance about a correct trajectory, for judging the rounding errors of a file.
struct ExpectedRun {
  /// The root mean square entry of rho or of f (eq. 16), whichever is larger. The rounding errors
  /// of a step are proportional to this size.
  double size = 0;

  /// The factor by which one step of the algorithm magnifies an error in eta (eq. 15a). The factor
  /// is 1 + sigma_A^2, which is about alpha = N/features.
  double gain = 1;

  /// The predicted late rate, which is the factor by which Delta shrinks per step at late times. It
  /// is empty if the theory gives no late rate.
  std::optional<double> late_rate;

  ConstSpan first_step = {};  ///< The correct rho(1), or empty if that is not known.
};

struct FilePrecision {
  /// The root mean square error in an entry of rho that is caused by printing the entry with a
  /// limited number of digits.
  double written = 0;

  /// Whether the numbers may have been computed in single precision.
  bool single = false;

  std::string words;  ///< The precision in words, such as "6 significant digits".

  /// The value of Delta below which rounding error would bias the fit of the rate.
  [[nodiscard]] double floor_of_delta(const ExpectedRun& expected) const;

  /// Returns the largest root mean square difference between the user's rho(t) and the correct
  /// rho(t) that rounding error can explain.
  [[nodiscard]] double allowed_distance(const ExpectedRun& expected) const;
};

FilePrecision precision_of(MatrixView rho, const ExpectedRun& expected);

}  // namespace tapdyn

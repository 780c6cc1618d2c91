#pragma once

#include "tapdyn/numeric/array.hpp"

// From a table of features to a covariance.

namespace tapdyn {

/// Maps column j to (x - centre[j]) scale[j].
struct ColumnScaling {
  Vector centre, scale;
  void apply(Matrix& x) const;
};

/// To mean 0 and variance 1 (with divisor N). A constant column gets scale 0.
ColumnScaling standardising(MatrixView x);

/// x with a column of ones on its right.
Matrix with_intercept(MatrixView x);

/// The median distance between distinct rows, among at most 1000 evenly spaced ones; 1 if all
/// of those are equal.
double median_distance(MatrixView x);

/// exp(-|a_i - b_j|^2/(2 length^2)), for the rows of a and of b.
Matrix rbf_kernel(MatrixView a, MatrixView b, double length);

}  // namespace tapdyn

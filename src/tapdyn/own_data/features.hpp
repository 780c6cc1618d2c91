#pragma once

#include "tapdyn/numeric/array.hpp"

// The operations that turn a table of features into a covariance: standardising, whitening, adding
// an intercept, and the radial basis function (RBF) kernel.

namespace tapdyn {

/// Maps column j to (x - centre[j]) scale[j].
struct ColumnScaling {
  Vector centre, scale;
  void apply(Matrix& x) const;
};

/// The scaling that gives each column mean 0 and variance 1 (with divisor N). A constant column
/// gets the scale 0.
ColumnScaling standardising(MatrixView x);

/// The whitening matrix W: the columns of x W^T are orthogonal, have mean square 1, and span the
/// same space as the columns of x.
Matrix whitening(MatrixView x);

/// x with a column of ones appended. tapdyn offers this to users' programs and does not call it.
Matrix with_intercept(MatrixView x);

/// The design whose covariance is scale x x^T + intercept: sqrt(scale) x, with a constant column
/// sqrt(intercept) appended if the intercept is positive.
Matrix scaled_design(MatrixView x, double scale, double intercept);

/// k = scale k + intercept, in every entry.
void scale_kernel(Matrix& k, double scale, double intercept);

/// The mean of K's diagonal. K is `matrix` if `kernel` is true, and otherwise matrix matrix^T.
double mean_diagonal(MatrixView matrix, bool kernel);

/// The median. Of an even number of values, it is the higher middle one. `values` must not be
/// empty.
double median(std::vector<double> values);

/// The median of the nonzero distances between rows, among at most 1000 evenly spaced rows. It is 1
/// if all those rows are equal.
double median_distance(MatrixView x);

/// The RBF kernel exp(-|a_i - b_j|^2/(2 length^2)) between the rows a_i of a and b_j of b.
Matrix rbf_kernel(MatrixView a, MatrixView b, double length);

/// The two steps of rbf_kernel: computing |a_i - b_j|^2, and turning those into the kernel in
/// place.
Matrix squared_distances(MatrixView a, MatrixView b);
void distances_to_rbf(Matrix& squares, double length);

}  // namespace tapdyn

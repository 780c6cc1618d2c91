#pragma once

#include "tapdyn/numeric/array.hpp"

// The operations that turn a table of features into a covariance: standardising, whitening, adding
// an intercept, and the radial basis function (RBF) kernel.

namespace tapdyn {

/// A shift and a scale for each column of a matrix. An entry x in column j becomes
/// (x - centre[j]) * scale[j].
struct ColumnScaling {
  Vector centre, scale;
  void apply(Matrix& x) const;
};

/// Returns the scaling that gives each column of x mean 0 and variance 1. The variance is computed
/// by dividing by N, not by N - 1. A constant column gets the scale 0.
ColumnScaling standardising(MatrixView x);

/// The whitening matrix W: the columns of x W^T are orthogonal, have mean square 1, and span the
/// same space as the columns of x.
Matrix whitening(MatrixView x);

/// Returns x with a column of ones appended. This function is for users of the library; tapdyn's
/// own programs do not call it.
Matrix with_intercept(MatrixView x);

/// Returns sqrt(scale) x. If `intercept` is positive, appends a column whose entries all equal
/// sqrt(intercept). The result X has the covariance X X^T = scale x x^T + intercept.
Matrix scaled_design(MatrixView x, double scale, double intercept);

/// Multiplies every entry of k by `scale`, and then adds `intercept` to every entry.
void scale_kernel(Matrix& k, double scale, double intercept);

/// Returns the mean of the diagonal of the covariance K. If `kernel` is true, `matrix` is K itself.
/// Otherwise `matrix` is a design X, and K = X X^T.
double mean_diagonal(MatrixView matrix, bool kernel);

/// Returns the median of `values`, which must not be empty. If their number is even, returns the
/// higher of the two middle values.
double median(std::vector<double> values);

/// The median of the nonzero distances between rows, among at most 1000 evenly spaced rows. It is 1
/// if all those rows are equal.
double median_distance(MatrixView x);

/// The RBF kernel exp(-|a_i - b_j|^2/(2 length^2)) between the rows a_i of a and b_j of b.
Matrix rbf_kernel(MatrixView a, MatrixView b, double length);

/// Returns the matrix of squared distances |a_i - b_j|^2 between the rows a_i of a and b_j of b.
Matrix squared_distances(MatrixView a, MatrixView b);

/// Replaces each squared distance d in `squares` by the RBF kernel's value, exp(-d/(2 length^2)).
void distances_to_rbf(Matrix& squares, double length);

}  // namespace tapdyn

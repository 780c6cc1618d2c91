#pragma once

#include <optional>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/own_data/features.hpp"
#include "tapdyn/reader/dataset.hpp"

namespace tapdyn {

/// What may be done to a user's data, in this order. By default nothing is.
struct Preparation {
  bool standardise = false;         ///< Each column to mean 0 and variance 1.
  bool standardise_labels = false;  ///< Real labels likewise; two classes stay -1 and +1.
  bool intercept = false;           ///< Add a column of ones.
  bool rbf = false;                 ///< K is the RBF kernel of the rows, instead of X X^T.
  double length_scale = 0;          ///< Of that kernel; 0 for the median distance between rows.
  double prior_scale = 1;           ///< Multiply K by this.
  double prior_variance = 0;        ///< Or else, if positive, scale K to this mean diagonal.
};

/// A user's data, ready to be an instance.
struct PreparedData {
  Dataset data;  ///< Its matrix is now X, or K if `kernel`. Its notes say what was done.
  bool kernel = false;

  // What new rows need, to be treated as these were.
  std::size_t columns = 0;  ///< In the file, without index and labels.
  std::optional<ColumnScaling> scaling = {};
  Matrix points = {};  ///< The rows that an RBF kernel was built on.
  double length_scale = 0, prior_scale = 1;
  double label_centre = 0, label_scale = 1;  ///< label = centre + scale y
};

/// The ensemble and the size of a run on this matrix, or on a kernel of its rows.
EnsembleSpec matrix_spec(const Matrix& matrix, bool kernel, std::uint64_t seed = 1);

/// Reads and prepares. What cannot be a covariance, or is too large, throws InputError.
PreparedData prepare_data(const DatasetRequest& files, const Preparation& preparation);

}  // namespace tapdyn

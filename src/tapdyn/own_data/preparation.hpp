#pragma once

#include <map>
#include <optional>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/own_data/features.hpp"
#include "tapdyn/reader/dataset.hpp"

// Turns a user's table into a covariance and labels: standardising, kernel, scale and intercept.

namespace tapdyn {

/// The optional steps of preparing a user's data. They are applied in the order listed, except
/// where a comment says otherwise. By default none is applied.
struct Preparation {
  bool standardise = false;         ///< Give each column mean 0 and variance 1.
  bool standardise_labels = false;  ///< Standardise real labels; two classes stay -1 and +1.
  bool intercept = false;           ///< Add a column of ones, or 1 to each entry of a kernel.
  bool rbf = false;                 ///< K is the RBF kernel of the rows, instead of X X^T.
  double length_scale = 0;        ///< The RBF length scale; 0 for the median distance between rows.
  double prior_scale = 1;         ///< Multiply K by this.
  double prior_variance = 0;      ///< If positive, scale K to this mean diagonal instead.
  double intercept_variance = 0;  ///< After scaling, add this to each entry of K.

  /// Set a given kernel's negative eigenvalues to 0, on reading it.
  bool clip_eigenvalues = false;

  bool whiten = false;  ///< Right after standardising, replace the columns by an orthogonal basis.
};

/// A user's data, ready to be an instance.
struct PreparedData {
  Dataset data;  ///< The matrix X (or K, if `kernel`), the labels, and notes on what was done.
  bool kernel = false;

  // The following members record the preparation, so that it can be repeated on new rows.
  std::size_t columns = 0;  ///< The file's number of columns, without index and labels.
  std::optional<ColumnScaling> scaling = {};
  Matrix points = {};  ///< The rows that an RBF kernel was built on.
  double length_scale = 0, prior_scale = 1;
  double label_centre = 0, label_scale = 1;  ///< label = centre + scale y

  /// The total that the options `intercept` and `intercept_variance` added to each entry of K.
  double intercept_variance = 0;

  std::map<std::string, double> fitted = {};  ///< The settings that were fitted, by name.
  std::string file = {};

  /// The whitening matrix W, if the standardised X was replaced by X W^T.
  Matrix whitening = zero_matrix(0, 0);

  /// Adds a note about the file.
  void note(const std::string& text);
};

/// Whether q is in the range allowed for the mean of K's diagonal, 1e-60 to 1e60.
bool is_prior_variance(double q);

/// The ensemble and the size of a run on this matrix, or on a kernel of its rows.
EnsembleSpec matrix_spec(const Matrix& matrix, bool kernel, std::uint64_t seed = 1);

/// Reads a user's files and prepares the data. Throws InputError if the data cannot give a
/// covariance or are too large.
PreparedData prepare_data(const DatasetRequest& files, const Preparation& preparation);

/// The two halves of prepare_data, between which a model can be fitted. read_for_model reads,
/// checks and standardises. build_covariance builds any RBF kernel, scales, and adds the intercept.
PreparedData read_for_model(const DatasetRequest& files, const Preparation& preparation);
void build_covariance(const Preparation& preparation, PreparedData& out);

}  // namespace tapdyn

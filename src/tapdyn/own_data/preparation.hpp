#pragma once

#include <map>
#include <optional>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/own_data/features.hpp"
#include "tapdyn/reader/dataset.hpp"

// Turns a user's table into a covariance and labels. The optional steps are to standardise the
// table, build a kernel from it, scale the covariance and add an intercept.

namespace tapdyn {

/// Selects the steps that preprocess a user's data. By default no step is applied. The order is:
/// clip the eigenvalues, standardise, whiten, build the RBF kernel, apply `intercept`, scale the
/// covariance, and add `intercept_variance`.
struct Preparation {
  bool standardise = false;  ///< Give each column mean 0 and variance 1.

  /// Whether to give real labels mean 0 and variance 1. Binary labels always stay -1 and +1.
  bool standardise_labels = false;

  /// Whether to add an intercept, as a column of ones in X or as 1 in each entry of a kernel.
  bool intercept = false;

  /// Whether the covariance K is the RBF kernel of the rows of X, instead of X X^T.
  bool rbf = false;

  /// The length scale of the RBF kernel. The value 0 selects the median distance between rows.
  double length_scale = 0;

  double prior_scale = 1;  ///< The factor by which the covariance K is multiplied.

  /// If this is positive, the covariance K is scaled so that the mean of its diagonal has this
  /// value, and `prior_scale` is ignored.
  double prior_variance = 0;

  /// The prior variance of an intercept. It is added to each entry of K after K has been scaled.
  double intercept_variance = 0;

  /// Whether to set all negative eigenvalues of a user's kernel matrix to 0 when it is read.
  bool clip_eigenvalues = false;

  /// Whether to whiten the features, which replaces the columns of X by an orthogonal basis of
  /// their span. Whitening comes right after standardising.
  bool whiten = false;
};

/// A user's data after preprocessing, ready to be stored as the instance of a run.
struct PreparedData {
  /// The matrix, the labels, and notes for the user on how they were read and preprocessed. The
  /// matrix is the covariance K if `kernel` is true, and otherwise the design X.
  Dataset data;

  bool kernel = false;

  // The following members record the preparation, so that it can be repeated on new rows.

  /// The number of columns in the user's file, not counting the index and the labels.
  std::size_t columns = 0;

  std::optional<ColumnScaling> scaling = {};

  /// The samples' features, one sample in each row, if an RBF kernel was built from them.
  Matrix points = {};

  double length_scale = 0, prior_scale = 1;

  /// These undo the standardising of the labels: the user's label is
  /// label_centre + label_scale * y.
  double label_centre = 0, label_scale = 1;

  /// The intercept's total prior variance, which was added to each entry of the covariance K. It
  /// combines the effects of Preparation::intercept and Preparation::intercept_variance.
  double intercept_variance = 0;

  /// The value of each hyperparameter that fit_model() fitted, by name, such as "noise_variance".
  std::map<std::string, double> fitted = {};

  std::string file = {};

  /// The whitening matrix W, if the standardised X was replaced by X W^T.
  Matrix whitening = zero_matrix(0, 0);

  /// Appends `text` to the notes that are shown to the user, prefixed with the data file's name.
  void note(const std::string& text);
};

/// Whether q is in the range allowed for the mean of K's diagonal, 1e-60 to 1e60.
bool is_prior_variance(double q);

/// Returns the ensemble name and the size of a run on a user's matrix. If `kernel` is true, the run
/// uses an N x N kernel, where N is the number of rows. Otherwise `matrix` is the design X.
EnsembleSpec matrix_spec(const Matrix& matrix, bool kernel, std::uint64_t seed = 1);

/// Reads a user's files and prepares the data. Throws InputError if the data cannot give a
/// covariance or are too large.
PreparedData prepare_data(const DatasetRequest& files, const Preparation& preparation);

/// Does the first half of prepare_data(): reads and checks the files, and standardises and whitens
/// the data. A caller can fit the model's hyperparameters before it calls build_covariance().
PreparedData read_for_model(const DatasetRequest& files, const Preparation& preparation);

/// Does the second half of prepare_data(): builds the RBF kernel if one is requested, scales the
/// covariance, and adds the intercept. `out` must come from read_for_model().
void build_covariance(const Preparation& preparation, PreparedData& out);

}  // namespace tapdyn

#pragma once

#include <vector>

#include "tapdyn/ensemble/ensemble.hpp"

// Factorises the prior covariance as K = F F^T, the form in which sequential EP uses it.

namespace tapdyn {

/// If an ensemble does not store its covariance as a matrix, EP must build the full N x N matrix.
/// EP refuses to do so for N above this limit.
constexpr std::size_t kMostWrittenOrder = 16384;

/// A factor F of the prior covariance, K = F F^T. F has N rows and at most N columns. Under the
/// prior, theta = F w for a vector w of standard normal weights.
struct Factor {
  Matrix f;

  // The members `rotation` and `pivots` record how the factor F was computed, so that rows for new
  // samples can be added to F. Only one of the two is set. `rotation` is set if F is a rotated
  // design matrix X, and `pivots` if F comes from a pivoted Cholesky factorisation of the
  // covariance.
  Matrix rotation = {};  ///< The orthogonal matrix for which F = X rotation^T.

  /// The indices of the samples that the pivoted Cholesky factorisation chose as its pivots. Their
  /// rows of the factor F form a triangular matrix, which is the Cholesky factor of the covariance
  /// among these samples.
  std::vector<std::size_t> pivots = {};
};

/// Returns a factor F with F F^T = X X^T, for the design matrix X.
///
/// If X has no more columns than rows, F is X times a rotation that makes the columns orthogonal.
/// The reason is that EP factorises I + F^T D F, for a diagonal matrix D of precisions. With
/// orthogonal columns, that Cholesky factorisation is accurate even if the features have huge
/// values and are collinear.
Factor design_factor(MatrixView x);

/// Returns the pivoted Cholesky factor of the positive semi-definite covariance matrix `k`. Only
/// the upper triangle of `k` is read.
Factor kernel_factor(Matrix k);

/// Returns the memory, in bytes, that EP needs for an instance. Throws InputError if that much is
/// not available. Also throws if the ensemble does not store its matrix, and N exceeds
/// kMostWrittenOrder, the largest size at which EP builds the full covariance matrix.
double require_factor_memory(const Ensemble& ensemble, const EnsembleSpec& spec);

/// Returns a factor F of an instance's prior covariance, K = F F^T. It works for any ensemble.
Factor instance_factor(const Ensemble& ensemble, const EnsembleSpec& spec,
                       const ArrayReader& store);

/// Returns the rows that new samples would add to the covariance's factor F. Row i of `covariances`
/// holds the prior covariances between new sample i and the training samples that are listed in
/// `factor.pivots`.
Matrix extend_factor(const Factor& factor, Matrix covariances);

}  // namespace tapdyn

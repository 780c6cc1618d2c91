#pragma once

#include <vector>

#include "tapdyn/ensemble/ensemble.hpp"

// Factorises the prior covariance as K = F F^T, the form in which sequential EP uses it.

namespace tapdyn {

/// The largest N at which EP will build the full matrix K for an ensemble that does not store it.
constexpr std::size_t kMostWrittenOrder = 16384;

/// K = F F^T, with F of shape N x r and r <= N: theta = F w, for standard normal weights w.
struct Factor {
  Matrix f;

  // The next two members record how F was computed, which is needed to extend F to new samples.
  // `rotation` is set if F was computed from a design X, and `pivots` if F was computed from the
  // covariance matrix (the kernel) itself. The other member is empty.
  Matrix rotation = {};  ///< F = X rotation^T.

  /// The indices of the samples that the pivoted Cholesky factorisation chose. Their rows of F form
  /// the Cholesky factor of K restricted to these samples.
  std::vector<std::size_t> pivots = {};
};

/// The factor of K = X X^T. If X has no more columns than rows, F is X rotated so that its columns
/// are orthogonal. Then I + F^T D F, for the diagonal D of site precisions, has an accurate
/// Cholesky factor even if the features are huge and collinear.
Factor design_factor(MatrixView x);

/// The pivoted Cholesky factor of the positive semi-definite K whose upper triangle is `k`.
Factor kernel_factor(Matrix k);

/// The bytes that EP needs for an instance. Throws InputError if they are not available, or if K
/// would have to be built at an N above kMostWrittenOrder.
double require_factor_memory(const Ensemble& ensemble, const EnsembleSpec& spec);

/// The factor of any instance's covariance.
Factor instance_factor(const Ensemble& ensemble, const EnsembleSpec& spec,
                       const ArrayReader& store);

/// The rows of F for new samples, from their covariances with the samples `factor.pivots`.
Matrix extend_factor(const Factor& factor, Matrix covariances);

}  // namespace tapdyn

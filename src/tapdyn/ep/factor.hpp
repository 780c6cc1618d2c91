#pragma once

#include <vector>

#include "tapdyn/ensemble/ensemble.hpp"

namespace tapdyn {

/// The largest N at which a covariance that is not stored as a matrix is written out.
constexpr std::size_t kMostWrittenOrder = 16384;

/// K = F F^T, with F of shape N x r and r <= N: theta = F w, for standard normal weights w.
struct Factor {
  Matrix f;

  // How F was made, which says what a new row of it would be. One of the two is empty.
  Matrix rotation = {};                  ///< F = X rotation^T.
  std::vector<std::size_t> pivots = {};  ///< These rows of F are a Cholesky factor of K's.
};

/// With no more features than rows, F is X turned so that its columns are orthogonal. Then
/// I + F^T D F has an accurate Cholesky factor even if the features are huge and collinear.
Factor design_factor(MatrixView x);

/// For the positive semi-definite K whose upper triangle is `k`.
Factor kernel_factor(Matrix k);

/// The bytes that EP needs for an instance. Throws InputError past a limit or the memory at hand.
double require_factor_memory(const Ensemble& ensemble, const EnsembleSpec& spec);

/// The factor of any instance's covariance.
Factor instance_factor(const Ensemble& ensemble, const EnsembleSpec& spec,
                       const ArrayReader& store);

/// The rows of F for new samples, from their covariances with the samples `factor.pivots`.
Matrix extend_factor(const Factor& factor, Matrix covariances);

}  // namespace tapdyn

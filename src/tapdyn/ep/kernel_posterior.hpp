#pragma once

#include <optional>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// EP's Gaussian posterior, computed directly from the prior covariance K (the kernel).
///
/// Let S be the diagonal matrix of the square roots of the sites' precisions. In this class, Sigma
/// means the posterior covariance, (K^-1 + S^2)^-1. The class represents Sigma by the Cholesky
/// factor U of B = I + S K S = U^T U.
///
/// Computing U and its inverse costs N^3/3 operations each, a tenth of the cost of one pass of
/// sequential EP over all sites when K has full rank. Unlike SitePosterior, this class loses digits
/// as the trace of B grows.
class KernelPosterior {
 public:
  /// Factorises B. `k` must hold both triangles of K, and outlive the result. Returns nothing if
  /// the relative rounding error could exceed `accuracy`.
  static std::optional<KernelPosterior> make(MatrixView k, ConstSpan precision, double accuracy);

  /// Returns the posterior mean, which is the posterior covariance times the vector of the sites'
  /// fields. The cost is O(N^2).
  [[nodiscard]] Vector mean(ConstSpan field) const;

  /// Returns the posterior variances. This function inverts U in place, so it may be called only
  /// once.
  [[nodiscard]] Vector variances();

  /// ln det B.
  [[nodiscard]] double log_determinant() const { return log_determinant_; }

 private:
  KernelPosterior() = default;

  MatrixView k_;
  Vector s_;
  Matrix u_;  ///< U in the upper triangle, or U^-1 once `inverted_`.
  bool inverted_ = false;
  double log_determinant_ = 0;
};

}  // namespace tapdyn

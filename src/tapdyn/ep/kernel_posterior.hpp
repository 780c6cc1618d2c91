#pragma once

#include <optional>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// EP's Gaussian approximation of the posterior, computed directly from the prior covariance K (the
/// kernel).
///
/// EP replaces each likelihood factor by a Gaussian factor, called a site. Let S be the diagonal
/// matrix of the square roots of the sites' precisions. The posterior covariance is then
/// (K^-1 + S^2)^-1. The class represents it by the Cholesky factor U of B = I + S K S = U^T U.
///
/// Computing U costs N^3/3 operations, and so does inverting U. If K has full rank, that is a tenth
/// of the cost of one pass of sequential EP over all sites. The drawback is that rounding errors
/// grow with the trace of B, which does not happen in SitePosterior.
class KernelPosterior {
 public:
  /// Computes the posterior for the prior covariance `k` and the precisions of EP's Gaussian site
  /// factors. Returns nothing if the relative rounding error could exceed `accuracy`. Both
  /// triangles of the symmetric matrix `k` must be filled in, and `k` must outlive the result.
  static std::optional<KernelPosterior> make(MatrixView k, ConstSpan precision, double accuracy);

  /// Returns the posterior mean, which is the posterior covariance times `field`. field[i] is the
  /// coefficient of theta_i in the exponent of EP's i-th Gaussian site factor. The cost is O(N^2).
  [[nodiscard]] Vector mean(ConstSpan field) const;

  /// Returns the posterior variances. This function overwrites the stored Cholesky factor with its
  /// inverse, so it may be called only once.
  [[nodiscard]] Vector variances();

  /// Returns ln det(I + K diag(precision)), for the prior covariance K and the precisions that were
  /// passed to make().
  [[nodiscard]] double log_determinant() const { return log_determinant_; }

 private:
  KernelPosterior() = default;

  MatrixView k_;
  Vector s_;
  /// The upper triangle holds the Cholesky factor U of I + S K S, where K is `k_` and S is
  /// diag(`s_`). Once `inverted_` is true, the upper triangle holds U^-1 instead.
  Matrix u_;
  bool inverted_ = false;
  double log_determinant_ = 0;
};

}  // namespace tapdyn

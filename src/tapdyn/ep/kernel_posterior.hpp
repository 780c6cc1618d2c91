#pragma once

#include <optional>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// The posterior covariance Sigma = (K^-1 + S^2)^-1, where S^2 = diag(precision), held through
/// B = I + S K S = U^T U. A Cholesky factor and its inverse cost N^3/3 each, a tenth of what a
/// sweep over a factor of full rank costs. But it loses digits as the trace of B grows, which
/// SitePosterior does not.
class KernelPosterior {
 public:
  /// `k` holds both triangles, and must outlive this. Nothing if rounding may cost more than the
  /// relative `accuracy`.
  static std::optional<KernelPosterior> make(MatrixView k, ConstSpan precision, double accuracy);

  /// Sigma field: the posterior mean, if these are the sites' fields. It costs O(N^2).
  [[nodiscard]] Vector mean(ConstSpan field) const;

  /// The diagonal of Sigma. It inverts U in place, so it may be called only once.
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

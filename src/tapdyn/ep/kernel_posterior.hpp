#pragma once

#include <optional>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// EP's Gaussian posterior, computed from the kernel K itself. Its covariance is
/// Sigma = (K^-1 + S^2)^-1, where S^2 = diag(site precisions), and is represented by the Cholesky
/// factorisation B = I + S K S = U^T U. U and its inverse cost N^3/3 operations each, a tenth of
/// the cost of a sequential sweep over a factor of full rank. Unlike SitePosterior, this form loses
/// digits as the trace of B grows.
class KernelPosterior {
 public:
  /// Factorises B. `k` must hold both triangles of K, and outlive the result. Returns nothing if
  /// the relative rounding error could exceed `accuracy`.
  static std::optional<KernelPosterior> make(MatrixView k, ConstSpan precision, double accuracy);

  /// The posterior mean, Sigma times the vector of the sites' fields. The cost is O(N^2).
  [[nodiscard]] Vector mean(ConstSpan field) const;

  /// The diagonal of Sigma. This function inverts U in place, so it may be called only once.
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

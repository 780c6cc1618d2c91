#pragma once

#include <optional>

#include "tapdyn/numeric/array.hpp"

// EP's Gaussian approximation of the posterior, computed from a factor F of the prior covariance.

namespace tapdyn {

/// EP's sites: the Gaussian factors exp(field[i] theta_i - precision[i] theta_i^2/2) that replace
/// the likelihood factors p(y_i|theta_i).
struct Sites {
  Vector precision, field;
};

/// The mean and the variance of each theta_i.
struct Marginals {
  Vector mean, variance;
};

/// The posterior given by the prior theta = F w, w ~ N(0, I), times the sites. The class stores the
/// posterior of w, whose precision matrix is U^T U = I + F^T diag(precision) F, so neither K nor a
/// site's precision is ever inverted. For an N x r factor the cost is O(N r^2).
class SitePosterior {
 public:
  /// Computes the posterior. Returns nothing if the precisions are so large that the factorisation
  /// fails.
  static std::optional<SitePosterior> make(MatrixView f, const Sites& sites);

  /// The posterior mean and variance of theta for each of `rows`, which are rows of F for the
  /// training samples or for new ones. `whitened`, if given, receives the matrix V = rows U^-1; the
  /// posterior covariance of these samples is V V^T.
  [[nodiscard]] Marginals marginals(MatrixView rows, Matrix* whitened = nullptr) const;

  /// The means that marginals() would return, without the cost of the variances.
  [[nodiscard]] Vector means(MatrixView rows) const;

  /// ln det(I + K diag(precision)).
  [[nodiscard]] double log_determinant() const;

 private:
  SitePosterior() = default;

  Matrix u_;
  Vector mean_;
};

}  // namespace tapdyn

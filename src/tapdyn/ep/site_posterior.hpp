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

/// EP's Gaussian approximation of the posterior, which is the prior times the Gaussian site
/// factors. The prior is given as theta = F w, with w ~ N(0, I).
///
/// The class stores the posterior of w. Its precision matrix, I + F^T diag(sites.precision) F, is
/// kept as a Cholesky factorisation U^T U. In this form, neither the prior covariance nor a site's
/// precision is ever inverted. If F is N x r, the cost is O(N r^2).
class SitePosterior {
 public:
  /// Computes the posterior from the prior covariance's factor `f` and EP's Gaussian site factors.
  /// Returns nothing if their precisions are so large that the Cholesky factorisation fails.
  static std::optional<SitePosterior> make(MatrixView f, const Sites& sites);

  /// Returns the posterior mean and variance of theta_i for a set of training samples or new
  /// samples. `rows` holds each sample's row of the factor F, where theta = F w.
  ///
  /// If `whitened` is not null, it receives a matrix V such that V V^T is the posterior covariance
  /// of these samples. V = rows U^-1, where U^T U is the posterior precision matrix of w.
  [[nodiscard]] Marginals marginals(MatrixView rows, Matrix* whitened = nullptr) const;

  /// The means that marginals() would return, without the cost of the variances.
  [[nodiscard]] Vector means(MatrixView rows) const;

  /// Returns ln det(I + K diag(sites.precision)), where K is the prior covariance.
  [[nodiscard]] double log_determinant() const;

 private:
  SitePosterior() = default;

  Matrix u_;
  Vector mean_;
};

}  // namespace tapdyn

#pragma once

#include <optional>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// Gaussian stand-ins for the likelihood: exp(field[i] theta_i - precision[i] theta_i^2/2).
struct Sites {
  Vector precision, field;
};

/// The mean and the variance of each theta_i.
struct Marginals {
  Vector mean, variance;
};

/// The prior theta = F w, w ~ N(0, I), times the sites. It is held as the law of w, with precision
/// U^T U = I + F^T diag(precision) F, so neither K nor a site's precision is ever inverted. For an
/// N x r factor it costs O(N r^2).
class SitePosterior {
 public:
  /// Nothing if the precisions are too large to factorise.
  static std::optional<SitePosterior> make(MatrixView f, const Sites& sites);

  /// For any rows of the factor: its own, or those of new samples. `whitened`, if given,
  /// receives rows U^-1, whose row products are the posterior covariances.
  [[nodiscard]] Marginals marginals(MatrixView rows, Matrix* whitened = nullptr) const;

  /// Their means alone.
  [[nodiscard]] Vector means(MatrixView rows) const;

  /// ln det(I + K diag(precision)).
  [[nodiscard]] double log_determinant() const;

 private:
  SitePosterior() = default;

  Matrix u_;
  Vector mean_;
};

}  // namespace tapdyn

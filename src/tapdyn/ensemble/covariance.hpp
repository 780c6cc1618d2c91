#pragma once

#include <functional>

#include "tapdyn/numeric/array.hpp"

// The interface through which the algorithms use the prior covariance K. It offers only products of
// a matrix with a vector.

namespace tapdyn {

/// A matrix M, represented by a function that multiplies the vector `in` by M and writes the
/// product to `out`. The two vectors must not overlap in memory.
using Operator = std::function<void(ConstSpan in, Span out)>;

/// The N x N prior covariance K of theta.
class Covariance {
 public:
  virtual ~Covariance() = default;

  /// Returns an operator that multiplies by K (lambda K + I)^-1, where K is this covariance. At
  /// lambda = 0 it multiplies by K itself. The matrix lambda K + I must be positive definite (see
  /// Spectrum::admits), and this object must outlive the operator.
  [[nodiscard]] virtual Operator filter(double lambda) = 0;

  /// weights(lambda) returns a function of this type, which multiplies a vector by
  /// X^T (lambda K + I)^-1. Here X is the design matrix and K = X X^T, so the product has one
  /// weight for each feature. The function is empty if the ensemble cannot multiply by X^T. As for
  /// filter(), lambda K + I must be positive definite, and this object must outlive the function.
  using Weights = std::function<Vector(ConstSpan)>;
  [[nodiscard]] virtual Weights weights(double /*lambda*/) { return {}; }
};

}  // namespace tapdyn

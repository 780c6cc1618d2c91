#pragma once

#include <functional>

#include "tapdyn/numeric/array.hpp"

// The prior covariance K as the algorithms use it: through matrix-vector products alone.

namespace tapdyn {

/// A matrix M, given as the function that sets out = M in. `in` and `out` must not overlap.
using Operator = std::function<void(ConstSpan in, Span out)>;

/// The N x N prior covariance K of theta.
class Covariance {
 public:
  virtual ~Covariance() = default;

  /// The matrix K (lambda K + I)^-1, which is K itself at lambda = 0. lambda K + I must be positive
  /// definite (see Spectrum::admits). The covariance must outlive the returned operator.
  [[nodiscard]] virtual Operator filter(double lambda) = 0;

  /// weights(lambda) is the matrix X^T (lambda K + I)^-1, for K = X X^T, under the conditions that
  /// filter() states. The returned function is empty unless the design matrix X is stored.
  using Weights = std::function<Vector(ConstSpan)>;
  [[nodiscard]] virtual Weights weights(double /*lambda*/) { return {}; }
};

}  // namespace tapdyn

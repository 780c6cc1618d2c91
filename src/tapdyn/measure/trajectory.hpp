#pragma once

#include "tapdyn/numeric/array.hpp"

// Measures, on a simulated trajectory rho(0), rho(1), ..., the quantities that the theory predicts.

namespace tapdyn {

/// The measured counterparts of a Prediction.
struct Measurement {
  Matrix c_rho;  ///< C_rho(t, s) = rho(t) . rho(s)/N.
  Vector kappa;  ///< kappa(t) = (theta . rho(t))/(theta . theta); all 0 if theta is not given.

  /// Delta(t, t-1) = |rho(t) - rho(t-1)|^2/N; entry 0 is 0. It is computed from the vectors'
  /// difference, since a difference of entries of C_rho would lose its digits.
  Vector delta;
};

/// Measures the trajectory whose row t is rho(t), in one pass over memory. theta may be empty.
Measurement measure_trajectory(MatrixView rho, ConstSpan theta);

}  // namespace tapdyn

#pragma once

#include "tapdyn/numeric/array.hpp"

// Measures, on a simulated trajectory rho(0), rho(1), ..., the quantities that the theory predicts.

namespace tapdyn {

/// The quantities that the theory predicts (see Prediction), as measured on one simulated run.
struct Measurement {
  Matrix c_rho;  ///< C_rho(t, s) = rho(t) . rho(s)/N.
  Vector kappa;  ///< kappa(t) = (theta . rho(t))/(theta . theta); all 0 if theta is not given.

  /// delta[t] is Delta(t, t-1) = |rho(t) - rho(t-1)|^2/N, and delta[0] is 0. Delta is computed
  /// directly from rho(t) - rho(t-1). Computing it from C_rho would subtract nearly equal numbers
  /// and lose accuracy.
  Vector delta;
};

/// Measures C_rho, kappa and Delta on a trajectory, where row t of `rho` is rho(t). A trajectory of
/// up to 128 rows is read from memory only once. If `theta` is empty, kappa is left at 0.
Measurement measure_trajectory(MatrixView rho, ConstSpan theta);

}  // namespace tapdyn

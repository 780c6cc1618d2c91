#pragma once

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// The measured counterparts of a Prediction.
struct Measurement {
  Matrix c_rho;  ///< rho(t) . rho(s)/N.
  Vector kappa;  ///< theta . rho(t)/theta . theta; zeros without a theta.
  Vector delta;  ///< |rho(t) - rho(t-1)|^2/N, from the difference itself; entry 0 is 0.
};

/// Measures a trajectory, one time per row, in one pass. theta may be empty.
Measurement measure_trajectory(MatrixView rho, ConstSpan theta);

}  // namespace tapdyn

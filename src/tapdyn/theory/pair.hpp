// Arithmetic on two-time quantities that stays accurate as the two times merge.

#pragma once

#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

/// A symmetric quantity X(t, s), such as a covariance, at a pair of times t and s. The member `t`
/// holds X(t, t), and the member `s` holds X(s, s). The member `distance` holds
/// X(t, t) + X(s, s) - 2 X(t, s), which for a covariance is the mean squared difference. The
/// operators act on X entry by entry, and keep `distance` accurate however small it is.
struct TimePair {
  double t = 0, s = 0, distance = 0;

  /// mean() builds X(t, s) = (x_t + x_s)/2, and product() builds X(t, s) = x_t x_s.
  static TimePair mean(double x_t, double x_s) { return {x_t, x_s, 0}; }
  static TimePair product(double x_t, double x_s) {
    return {square(x_t), square(x_s), square(x_t - x_s)};
  }

  friend TimePair operator*(double c, const TimePair& x) {
    return {c * x.t, c * x.s, c * x.distance};
  }
  friend TimePair operator+(const TimePair& x, const TimePair& y) {
    return {x.t + y.t, x.s + y.s, x.distance + y.distance};
  }
  friend TimePair operator-(const TimePair& x, const TimePair& y) { return x + -1 * y; }
  friend TimePair operator*(const TimePair& x, const TimePair& y) {
    return {x.t * y.t, x.s * y.s,
            ((x.t + x.s - x.distance) * y.distance + x.distance * (y.t + y.s) +
             (x.t - x.s) * (y.t - y.s)) /
                2};
  }
};

}  // namespace tapdyn

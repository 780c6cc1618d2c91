// Arithmetic on quantities that depend on two times, such as C_phi(t, s). The results stay accurate
// even when the fields at the two times are nearly equal.

#pragma once

#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

/// Represents a symmetric function X(t, s), such as a covariance, at one pair of times t and s:
/// - the member `t` is X(t, t);
/// - the member `s` is X(s, s);
/// - the member `distance` is X(t, t) + X(s, s) - 2 X(t, s).
///
/// If X is the covariance of x, `distance` is E[(x(t) - x(s))^2]. The operators work pointwise: for
/// example, X * Y represents X(t, s) Y(t, s). They keep `distance` accurate however small it is.
struct TimePair {
  double t = 0, s = 0, distance = 0;

  /// Given a quantity's values x_t and x_s at the two times, mean() returns the TimePair for
  /// X(t, s) = (x_t + x_s)/2, and product() returns the TimePair for X(t, s) = x_t x_s.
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

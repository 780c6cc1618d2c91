#pragma once

#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

/// A symmetric quantity X(t, s) at a pair of times, held as X(t, t), X(s, s) and their excess
/// X(t, t) + X(s, s) - 2 X(t, s). For a covariance, that excess is the squared distance. Arithmetic
/// acts on X entry by entry, and keeps the excess accurate however small it is.
struct TimePair {
  double t = 0, s = 0, distance = 0;

  /// X(t, s) = (x_t + x_s)/2, and X(t, s) = x_t x_s.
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

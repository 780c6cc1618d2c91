#pragma once

#include <optional>

#include "tapdyn/numeric/span.hpp"

// Measures the rate of convergence, by fitting a line to the logarithm of the squared step
// Delta(t, t - 1) = |rho(t) - rho(t-1)|^2/N.

namespace tapdyn {

/// The default first time of a fit. Earlier steps still show the transient from rho(0) = 0.
constexpr std::size_t kFitStart = 5;

/// A fit ends when Delta falls to this value. For fields of ordinary size, that is at least 1000
/// times the level at which rounding error stops Delta from falling.
constexpr double kFitFloor = 1e-24;

/// The fewest points in a fit. Any two points lie on a line, so two would test nothing.
constexpr std::size_t kFewestFitPoints = 3;

/// The fitted line: ln Delta(t, t - 1) = intercept + t ln rate, for first <= t <= last.
struct RateFit {
  double rate = 0, intercept = 0;
  std::size_t first = 0, last = 0;
};

/// The value of Delta at which a fit ends, for `field_size` = |rho|^2/N. It is kFitFloor up to a
/// field size of 100, and grows in proportion beyond, as rounding error does.
double fit_floor(double field_size);

/// The least-squares line through ln delta[t], from t = `first` for as long as delta[t] stays above
/// the floor. Returns nothing if that leaves too few points. fit_rate starts at kFitStart, and uses
/// fit_floor(field_size).
std::optional<RateFit> fit_rate_from(std::size_t first, ConstSpan delta, double floor);
std::optional<RateFit> fit_rate(ConstSpan delta, double field_size = 1);

}  // namespace tapdyn

#pragma once

#include <optional>

#include "tapdyn/numeric/span.hpp"

// Measures the rate of convergence, by fitting a line to the logarithm of the squared step
// Delta(t, t - 1) = |rho(t) - rho(t-1)|^2/N.

namespace tapdyn {

/// By default, a fit of the rate starts at this step. Earlier steps are still affected by the start
/// rho(0) = 0.
constexpr std::size_t kFitStart = 5;

/// A fit of the rate ends when Delta falls to this value. The value is at least 1000 times the
/// rounding error of Delta, unless rho is unusually large (see fit_floor()).
constexpr double kFitFloor = 1e-24;

/// The fewest points in a fit. Any two points lie on a line, so two would test nothing.
constexpr std::size_t kFewestFitPoints = 3;

/// The fitted line: ln Delta(t, t - 1) = intercept + t ln rate, for first <= t <= last.
struct RateFit {
  double rate = 0, intercept = 0;
  std::size_t first = 0, last = 0;
};

/// Returns the value of Delta at which a fit of the rate ends. `field_size` is |rho|^2/N. The
/// result is kFitFloor if `field_size` is at most 100. Above 100 the result grows in proportion to
/// `field_size`, because the rounding error of Delta does too.
double fit_floor(double field_size);

/// fit_rate_from() fits a least-squares line to ln delta[t]. The fit starts at t = `first` and
/// continues while delta[t] stays above `floor`. Returns nothing if this gives fewer than
/// kFewestFitPoints points. fit_rate() does the same with first = kFitStart and
/// floor = fit_floor(field_size).
std::optional<RateFit> fit_rate_from(std::size_t first, ConstSpan delta, double floor);
std::optional<RateFit> fit_rate(ConstSpan delta, double field_size = 1);

}  // namespace tapdyn

#include "tapdyn/theory/order_parameters.hpp"

#include <algorithm>
#include <array>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <complex>
#include <tuple>

#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

constexpr double FieldLaw::*kOrderParameters[] = {&FieldLaw::kappa, &FieldLaw::c_phi,
                                                  &FieldLaw::nu};
constexpr std::size_t kCount = std::size(kOrderParameters);
using Jacobian = std::array<std::array<double, kCount>, kCount>;

/// The map's Jacobian by central differences, in units over which the map is nearly linear.
Jacobian jacobian(const Recursion& recursion, const FieldLaw& x) {
  // Eq. 28 is a difference, which loses digits under slight noise. The cube root of the error that
  // is left balances that error against truncation.
  const Recursion::Step centre = recursion.step(x);
  const double error = 1e-15 * centre.a.sigma_a2 * centre.gamma_gamma / x.c_phi;
  const double step = std::clamp(std::cbrt(error), 2e-5, 0.1);
  const double kappa_unit = std::sqrt(x.c_phi / recursion.q0());
  const FieldLaw unit{kappa_unit, x.c_phi, x.nu * std::min(1.0, kappa_unit / std::abs(x.kappa))};
  Jacobian slopes{};
  for (std::size_t j = 0; j < kCount; ++j) {
    const auto moved = [&](double by) {
      FieldLaw from = x;
      from.*kOrderParameters[j] += by * unit.*kOrderParameters[j];
      return recursion.step(from).to;
    };
    const FieldLaw up = moved(step), down = moved(-step);
    for (std::size_t i = 0; i < kCount; ++i) {
      const auto entry = kOrderParameters[i];
      slopes[i][j] = (up.*entry - down.*entry) / (2 * step * unit.*entry);
    }
  }
  return slopes;
}

/// The largest change of an order parameter from x to y, relative to y.
double relative_change(const Recursion& recursion, const FieldLaw& x, const FieldLaw& y) {
  const FieldLaw unit{std::sqrt(square(y.kappa) + y.c_phi / recursion.q0()), y.c_phi, y.nu};
  double largest = 0;
  for (const auto entry : kOrderParameters) {
    if (x.*entry != y.*entry)
      largest = std::max(largest, std::abs(y.*entry - x.*entry) / unit.*entry);
  }
  return largest;
}

/// The roots of the characteristic polynomial: one that is real, and those of the quadratic that
/// is left. With xt::linalg, dft-theory would have to load a BLAS, and take half as long again.
std::array<std::complex<double>, kCount> eigenvalues(const Jacobian& a) {
  double trace = 0, minors = 0, determinant = 0;
  for (std::size_t i = 0; i < kCount; ++i) {
    const std::size_t j = (i + 1) % kCount, k = (i + 2) % kCount;
    trace += a[i][i];
    minors += a[j][j] * a[k][k] - a[j][k] * a[k][j];
    determinant += a[0][i] * (a[1][j] * a[2][k] - a[1][k] * a[2][j]);
  }
  const double bound = 1 + std::abs(trace) + std::abs(minors) + std::abs(determinant);
  if (!std::isfinite(bound)) throw RunError("the Jacobian of the order parameters is not finite");
  const double real =
      boost::math::tools::bisect(
          [&](double z) { return ((z - trace) * z + minors) * z - determinant; }, -bound, bound,
          [](double low, double high) { return high - low <= 1e-15 * std::abs(high) + 1e-30; })
          .first;
  const double middle = (trace - real) / 2;
  const auto spread = std::sqrt(std::complex(square(middle) - minors + 2 * middle * real));
  return {real, middle + spread, middle - spread};
}

}  // namespace

double order_parameter_rate(const Recursion& recursion, const FieldLaw& point, double pace) {
  if (point.c_phi == 0) return 0;  // A is 0, and there is no field.
  double rate = 0;
  for (const auto eigenvalue : eigenvalues(jacobian(recursion, point))) {
    rate = std::max(rate, std::norm(1 - pace + pace * eigenvalue));
  }
  return rate;
}

std::optional<FieldLaw> settle(const Recursion& recursion, double pace) {
  constexpr int kMostIterations = 5000;
  // The changes end at the error of a step, which is between these two.
  constexpr double kRounding = 1e-14, kSettled = 1e-6;
  // Labels that the student holds impossible drive VAMP's nu to infinity, and the quadrature's cost
  // with it. Possible ones let it grow by a factor of about alpha.
  constexpr double kMostGrowth = 1e6;
  double first_nu = 0, least_change = INFINITY;
  int best = 0;
  FieldLaw x = recursion.start();
  try {
    for (int i = 0; i < kMostIterations; ++i) {
      const FieldLaw next = recursion.step(x).to;
      const double change = relative_change(recursion, x, next);
      if (change < least_change) std::tie(least_change, best) = std::pair(change, i);
      if (change < kRounding || (change < kSettled && i > best + 50)) return next;
      if (i == 0) first_nu = next.nu;
      if (recursion.student().binary() && next.nu > kMostGrowth * first_nu) break;
      // Damping averages fields that are nearly parallel, and so their standard deviations.
      x = {std::lerp(x.kappa, next.kappa, pace),
           square(std::lerp(std::sqrt(x.c_phi), std::sqrt(next.c_phi), pace)),
           std::lerp(x.nu, next.nu, pace)};
    }
  } catch (const RunError&) {
    return std::nullopt;  // It diverged.
  }
  return std::nullopt;
}

}  // namespace tapdyn

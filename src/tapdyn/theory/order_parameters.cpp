#include "tapdyn/theory/order_parameters.hpp"

#include <cmath>
#include <xtensor-blas/xlinalg.hpp>

#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

constexpr double FieldLaw::*kOrderParameters[] = {&FieldLaw::kappa, &FieldLaw::c_phi,
                                                  &FieldLaw::nu};
constexpr std::size_t kCount = std::size(kOrderParameters);

/// The size against which a change of each order parameter is measured.
FieldLaw units_of(const Recursion& recursion, const FieldLaw& x) {
  return {std::sqrt(square(x.kappa) + x.c_phi / recursion.q0()), x.c_phi, x.nu};
}

/// The map's Jacobian in those units, by central differences.
xt::xtensor<double, 2> jacobian(const Recursion& recursion, const FieldLaw& x) {
  // The cube root of the quadrature error balances that error against truncation.
  constexpr double kStep = 2e-5;
  const FieldLaw unit = units_of(recursion, x);
  auto slopes = xt::xtensor<double, 2>::from_shape({kCount, kCount});
  for (std::size_t j = 0; j < kCount; ++j) {
    const auto moved = [&](double by) {
      FieldLaw from = x;
      from.*kOrderParameters[j] += by * unit.*kOrderParameters[j];
      return recursion.step(from).to;
    };
    const FieldLaw up = moved(kStep), down = moved(-kStep);
    for (std::size_t i = 0; i < kCount; ++i) {
      const auto entry = kOrderParameters[i];
      slopes(i, j) = (up.*entry - down.*entry) / (2 * kStep * unit.*entry);
    }
  }
  return slopes;
}

/// The largest change of an order parameter from x to y, in y's units.
double relative_change(const Recursion& recursion, const FieldLaw& x, const FieldLaw& y) {
  const FieldLaw unit = units_of(recursion, y);
  double largest = 0;
  for (const auto entry : kOrderParameters) {
    if (x.*entry != y.*entry)
      largest = std::max(largest, std::abs(y.*entry - x.*entry) / unit.*entry);
  }
  return largest;
}

/// One step of Newton's method, which takes a point near a fixed point to within rounding of it.
FieldLaw polish(const Recursion& recursion, FieldLaw x) {
  const FieldLaw next = recursion.step(x).to, unit = units_of(recursion, x);
  xt::xtensor<double, 2> slope = jacobian(recursion, x);
  auto residual = xt::xtensor<double, 1>::from_shape({kCount});
  for (std::size_t i = 0; i < kCount; ++i) {
    const auto entry = kOrderParameters[i];
    residual[i] = (next.*entry - x.*entry) / unit.*entry;
    slope(i, i) -= 1;
  }
  const auto excess = xt::linalg::solve(slope, residual);
  for (std::size_t i = 0; i < kCount; ++i)
    x.*kOrderParameters[i] -= excess[i] * unit.*kOrderParameters[i];
  return x;
}

}  // namespace

double order_parameter_rate(const Recursion& recursion, const FieldLaw& point, double pace) {
  if (point.c_phi == 0) return 0;  // A is 0, and there is no field.
  double rate = 0;
  for (const auto eigenvalue : xt::linalg::eigvals(jacobian(recursion, point))) {
    rate = std::max(rate, std::norm(1 - pace + pace * eigenvalue));
  }
  return rate;
}

std::optional<FieldLaw> settle(const Recursion& recursion, double pace) {
  constexpr int kMostIterations = 5000;
  constexpr double kNear = 1e-8;  // Newton's step squares this.
  // Labels that the student holds impossible drive VAMP's nu to infinity, and the quadrature's cost
  // with it. Possible ones let it grow by a factor of about alpha.
  constexpr double kMostGrowth = 1e6;
  double first_nu = 0;
  FieldLaw x = recursion.start();
  try {
    for (int i = 0; i < kMostIterations; ++i) {
      const FieldLaw next = recursion.step(x).to;
      if (relative_change(recursion, x, next) < kNear)
        return next.c_phi > 0 ? polish(recursion, next) : next;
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

// Implements order_parameters.hpp: the fixed point of the order parameters, and its stability.

#include "tapdyn/theory/order_parameters.hpp"

#include <algorithm>
#include <array>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <complex>
#include <tuple>
#include <utility>

#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

constexpr double FieldLaw::*kOrderParameters[] = {&FieldLaw::kappa, &FieldLaw::c_phi,
                                                  &FieldLaw::nu};
constexpr std::size_t kCount = std::size(kOrderParameters), kNu = 2;
using Column = std::array<double, kCount>;
using Jacobian = std::array<Column, kCount>;  ///< Column j is the response to order parameter j.

/// The relative change of the order parameters in a step cannot fall below the numerical error with
/// which the step is computed. That error lies between these two bounds.
constexpr double kExactStep = 1e-14, kRoughStep = 1e-6;

/// ln(y/x), for each order parameter.
Column log_ratios(const FieldLaw& x, const FieldLaw& y) {
  return {std::log(y.kappa / x.kappa), std::log(y.c_phi / x.c_phi), std::log(y.nu / x.nu)};
}

/// Returns the relative step size for a central difference of the map from one time's order
/// parameters to the next. With slight noise, eq. 28 subtracts nearly equal terms, which magnifies
/// its rounding error. A step equal to the cube root of that relative error balances rounding error
/// against truncation error.
double difference_step(const Recursion::Step& at) {
  return std::clamp(std::cbrt(1e-15 * at.a.sigma_a2 * at.gamma_gamma / at.from.c_phi), 2e-5, 0.1);
}

/// The Jacobian of an undamped step that renews every site, in the order parameters' logarithms.
Jacobian jacobian(const Recursion& recursion, const Recursion::Step& at) {
  const FieldLaw& x = at.from;
  // The map is nearly linear while kappa theta moves by less than phi's standard deviation. So the
  // steps in kappa and nu are shortened by this factor.
  const double narrow = std::min(1.0, std::sqrt(x.c_phi / recursion.q0()) / std::abs(x.kappa));
  Jacobian slopes{};
  for (std::size_t j = 0; j < kCount; ++j) {
    const auto entry = kOrderParameters[j];
    const double step = difference_step(at) * (entry == &FieldLaw::c_phi ? 1 : narrow);
    const auto moved = [&](double by) {
      FieldLaw from = x;
      from.*entry *= 1 + by;
      return recursion.step(from).to;
    };
    const FieldLaw up = moved(step), down = moved(-step);
    for (std::size_t i = 0; i < kCount; ++i) {
      const auto of = kOrderParameters[i];
      // Eq. 28 may round the new value to 0. The old value then serves as the unit of the change.
      const double unit = at.to.*of != 0 ? at.to.*of : x.*of;
      slopes[j][i] = (up.*of - down.*of) / (2 * step * unit);
    }
  }
  return slopes;
}

/// The change in the logarithm of each order parameter, per unit change in ln nu, when VAMP's
/// lambda changes and gamma does not.
Column with_lambda_alone(const Recursion& recursion, const Recursion::Step& at) {
  const auto moved = [&](double by) {
    Recursion::Step step = at;
    step.from.nu -= by * difference_step(at) / (at.a.tau() * (1 + at.a.sigma_a2));  // eq. A.1b
    return recursion.through_matrix(step).to;
  };
  const auto [kappa, c_phi, nu] = log_ratios(moved(-1), moved(1));
  return nu == 0 ? Column{0, 0, 1} : Column{kappa / nu, c_phi / nu, 1};
}

double determinant(const Jacobian& a) {
  double total = 0;
  for (std::size_t i = 0; i < kCount; ++i) {
    const std::size_t j = (i + 1) % kCount, k = (i + 2) % kCount;
    total += a[0][i] * (a[1][j] * a[2][k] - a[1][k] * a[2][j]);
  }
  return total;
}

/// The eigenvalues of a 3 x 3 matrix, as the roots of its characteristic polynomial: a real one by
/// bisection, and two from the quadratic that is left. With xt::linalg, dft-theory would have to
/// load a BLAS, and take half as long again.
std::array<std::complex<double>, kCount> eigenvalues(const Jacobian& a) {
  double trace = 0, minors = 0;
  for (std::size_t i = 0; i < kCount; ++i) {
    const std::size_t j = (i + 1) % kCount, k = (i + 2) % kCount;
    trace += a[i][i];
    minors += a[j][j] * a[k][k] - a[j][k] * a[k][j];
  }
  const double product = determinant(a);
  const double bound = 1 + std::abs(trace) + std::abs(minors) + std::abs(product);
  if (!std::isfinite(bound)) throw RunError("the Jacobian of the order parameters is not finite");
  const double real =
      boost::math::tools::bisect(
          [&](double z) { return ((z - trace) * z + minors) * z - product; }, -bound, bound,
          [](double low, double high) { return high - low <= 1e-15 * std::abs(high) + 1e-30; })
          .first;
  const double middle = (trace - real) / 2;
  const auto spread = std::sqrt(std::complex(square(middle) - minors + 2 * middle * real));
  return {real, middle + spread, middle - spread};
}

/// The fixed point near x, by Newton's method in the order parameters' logarithms; nothing if the
/// method fails.
std::optional<FieldLaw> solve_near(const Recursion& recursion, FieldLaw x) try {
  constexpr int kMostMoves = 150;
  constexpr double kLongestMove = 0.2, kLastMove = 1e-10;
  double last_size = INFINITY;
  for (int i = 0; i < kMostMoves; ++i) {
    const Recursion::Step at = recursion.step(x);
    Jacobian slopes = jacobian(recursion, at);
    for (std::size_t j = 0; j < kCount; ++j) slopes[j][j] -= 1;
    Column move{};
    for (std::size_t j = 0; j < kCount; ++j) {  // Cramer's rule
      Jacobian replaced = slopes;
      replaced[j] = log_ratios(at.to, x);
      move[j] = determinant(replaced) / determinant(slopes);
    }
    const double size = std::hypot(move[0], move[1], move[2]);
    if (!std::isfinite(size)) break;
    for (std::size_t j = 0; j < kCount; ++j) {
      x.*kOrderParameters[j] *= std::exp(move[j] * std::min(1.0, kLongestMove / size));
    }
    if (size < kLastMove || (size < kRoughStep && size > last_size / 2))
      return recursion.step(x).to;
    last_size = size;
  }
  return std::nullopt;
} catch (const RunError&) {
  return std::nullopt;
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

/// Detects that the order parameters grow without bound as their recursion is iterated.
class GrowthWatch {
 public:
  // Labels that are impossible under the student's likelihood drive VAMP's nu to infinity, and the
  // quadrature's cost with it. With possible labels nu grows only by a factor of about alpha. Under
  // an update share nu first overshoots, so the bound is then higher.
  GrowthWatch(const Recursion& recursion, double share)
      : recursion_(recursion), most_growth_of_nu_(share < 1 ? 1e12 : 1e6) {}

  /// `change` is the size of the step that has led to `now`.
  bool is_diverging(const FieldLaw& now, double change) {
    // Slow growth would take thousands of steps to reach a bound. So growth also counts as
    // divergence if, in two successive stretches of steps, the relative change per step stays the
    // same and the variance grows markedly.
    constexpr int kStretch = 200;
    constexpr double kSameChange = 0.02, kMarkedGrowth = 1.2;
    const double variance = recursion_.variance(now);
    if (steps_ == 0) std::tie(first_nu_, first_variance_) = std::pair(now.nu, variance);
    if (variance > square(kDivergentGrowth) * first_variance_) return true;
    if (recursion_.student().binary() && now.nu > most_growth_of_nu_ * first_nu_) return true;
    if (++steps_ % kStretch > 0) return false;
    const bool steady = std::abs(change / std::exchange(change_before_, change) - 1) < kSameChange;
    const bool grown = variance > kMarkedGrowth * std::exchange(variance_before_, variance);
    return std::exchange(was_growing_, steady && grown) && steady && grown;
  }

 private:
  const Recursion& recursion_;
  double most_growth_of_nu_;
  int steps_ = 0;
  double first_nu_ = 0, first_variance_ = 0, change_before_ = INFINITY, variance_before_ = INFINITY;
  bool was_growing_ = false;
};

/// Watches the steps of the order parameters for a cycle, periodic or not. Over a stretch of steps
/// in a cycle, the net displacement is a small share of the path's length, and the largest step is
/// hardly smaller than in the stretch before.
class CycleWatch {
 public:
  /// `change` is the size of the step that has led to `now`.
  bool is_cycling(const FieldLaw& now, double change) {
    constexpr int kStretch = 200;
    constexpr double kNowhere = 0.1, kNotShrinking = 0.95;
    if (steps_ % kStretch == 0) start_ = last_ = now;
    path_ += distance(last_, now);
    largest_change_ = std::max(largest_change_, change);
    last_ = now;
    if (++steps_ % kStretch > 0) return false;
    const bool cycling = distance(start_, now) < kNowhere * path_ &&
                         largest_change_ > kNotShrinking * largest_change_before_;
    largest_change_before_ = std::exchange(largest_change_, 0);
    path_ = 0;
    // Two such stretches in a row are needed, since one may be the end of a long transient.
    return std::exchange(was_cycling_, cycling) && cycling;
  }

 private:
  static double distance(const FieldLaw& x, const FieldLaw& y) {
    return std::hypot(std::log(y.c_phi / x.c_phi), std::log(y.nu / x.nu));
  }

  int steps_ = 0;
  FieldLaw start_, last_;
  double path_ = 0, largest_change_ = 0, largest_change_before_ = INFINITY;
  bool was_cycling_ = false;
};

}  // namespace

std::array<std::complex<double>, 3> order_parameter_eigenvalues(const Recursion& recursion,
                                                                const FieldLaw& point) {
  if (point.c_phi == 0) return {};  // A is 0, and there is no field.
  return eigenvalues(jacobian(recursion, recursion.step(point)));
}

double order_parameter_rate(const Recursion& recursion, const FieldLaw& point, double pace,
                            double share) {
  if (point.c_phi == 0) return 0;  // A is 0, and there is no field.
  const Recursion::Step at = recursion.step(point);
  Jacobian slopes = jacobian(recursion, at);
  // An update share slows only the change in the moments of gamma. VAMP's new lambda acts on every
  // site, whether or not the site was updated. So the Jacobian is a weighted mean of two: that of a
  // full step, with the weight `share`, and that of a change in lambda alone.
  const Column follows = with_lambda_alone(recursion, at);
  for (std::size_t j = 0; j < kCount; ++j) {
    const double nu_change = slopes[j][kNu] - (j == kNu ? 1 : 0);
    for (std::size_t i = 0; i < kCount; ++i) {
      slopes[j][i] = std::lerp((i == j ? 1 : 0) + follows[i] * nu_change, slopes[j][i], share);
    }
  }
  double rate = 0;
  for (const auto eigenvalue : eigenvalues(slopes)) {
    rate = std::max(rate, std::norm(1 - pace + pace * eigenvalue));
  }
  return rate;
}

std::optional<FieldLaw> settle(const Recursion& recursion, double pace, double share) {
  constexpr int kMostIterations = 5000;
  // Newton's method is tried once the relative change per step is below this value. If it finds no
  // stable fixed point, it is tried again when the number of steps has doubled.
  constexpr double kNear = 1e-2;
  // If the change has not shrunk for this many steps, it has reached the numerical error of a step.
  constexpr int kStalled = 50;
  double least_change = INFINITY;
  int best = 0, next_try = 32;
  FieldLaw x = recursion.start();
  Recursion::Step step;
  GrowthWatch growth(recursion, share);
  CycleWatch cycle;
  try {
    for (int i = 0; i < kMostIterations; ++i) {
      step = recursion.step(x, share, step);
      const FieldLaw& next = step.to;
      const double change = relative_change(recursion, x, next);
      if (change < least_change) std::tie(least_change, best) = std::pair(change, i);
      if (change < kExactStep) return next;
      if (change < kNear && i >= next_try) {
        const std::optional<FieldLaw> point = solve_near(recursion, x);
        // An unstable fixed point is rejected, since the iteration may only be passing close to it
        // on the way to another fixed point.
        if (point && order_parameter_rate(recursion, *point, pace, share) < 1) return point;
        next_try = 2 * i;
      }
      if (change < kRoughStep && i > best + kStalled) return next;
      if (growth.is_diverging(next, change) || cycle.is_cycling(next, change)) break;
      x = step.opening != nullptr ? next : damped(x, next, pace);
    }
  } catch (const RunError&) {
    return std::nullopt;  // The recursion diverged.
  }
  return std::nullopt;
}

// Near a fixed point the old and the new phi are nearly parallel. So damping, which averages the
// two, averages their standard deviations and not their variances.
FieldLaw damped(const FieldLaw& from, const FieldLaw& to, double pace) {
  return {std::lerp(from.kappa, to.kappa, pace),
          square(std::lerp(std::sqrt(from.c_phi), std::sqrt(to.c_phi), pace)),
          std::lerp(from.nu, to.nu, pace)};
}

}  // namespace tapdyn

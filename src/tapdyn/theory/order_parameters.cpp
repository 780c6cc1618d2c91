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
/// jacobian[j][i] is the derivative of the new order parameter i with respect to the old order
/// parameter j.
using Jacobian = std::array<Column, kCount>;

/// Thresholds on the relative change of the order parameters in one step. The change cannot fall
/// below the numerical error of a step, which lies between kExactStep and kRoughStep. A change
/// below kExactStep always counts as convergence. A change below kRoughStep counts only once it has
/// stopped shrinking.
constexpr double kExactStep = 1e-14, kRoughStep = 1e-6;

/// Returns ln(y.p/x.p) for each of the order parameters p: kappa, c_phi and nu.
Column log_ratios(const FieldLaw& x, const FieldLaw& y) {
  return {std::log(y.kappa / x.kappa), std::log(y.c_phi / x.c_phi), std::log(y.nu / x.nu)};
}

/// Returns the relative increment h for differentiating the order parameters' recursion by central
/// differences. To balance rounding error against truncation error, h is the cube root of the
/// relative rounding error of eq. 28 in the step `at`. This rounding error is large when the noise
/// is slight, because eq. 28 then subtracts nearly equal terms.
double difference_step(const Recursion::Step& at) {
  return std::clamp(std::cbrt(1e-15 * at.a.sigma_a2 * at.gamma_gamma / at.from.c_phi), 2e-5, 0.1);
}

/// Returns the Jacobian of one step of the order parameters: the derivatives of ln(new value) with
/// respect to ln(old value). The step is undamped and updates every site.
Jacobian jacobian(const Recursion& recursion, const Recursion::Step& at) {
  const FieldLaw& x = at.from;
  // The finite-difference increments of kappa and nu are multiplied by `narrow`, to keep them in
  // the range where a step of the recursion is nearly linear. A step is nearly linear as long as
  // kappa theta changes by less than the standard deviation of phi.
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
      // To get a relative change, we divide by `unit`, the order parameter's value after the step.
      // Rounding in eq. 28 can make that value 0, and we then divide by the value before the step.
      const double unit = at.to.*of != 0 ? at.to.*of : x.*of;
      slopes[j][i] = (up.*of - down.*of) / (2 * step * unit);
    }
  }
  return slopes;
}

/// In a step of VAMP, changing lambda changes the matrix A. That changes the new kappa, C_phi and
/// nu even if gamma is kept fixed. Returns the relative changes of these three numbers, each
/// divided by the relative change of the new nu. The last entry is therefore 1.
Column with_lambda_alone(const Recursion& recursion, const Recursion::Step& at) {
  const auto moved = [&](double by) {
    Recursion::Step step = at;
    // By eq. A.1b, lambda = 1/eta - nu. So lowering the step's input nu raises lambda.
    step.from.nu -= by * difference_step(at) / (at.a.tau() * (1 + at.a.sigma_a2));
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

/// Returns the eigenvalues of a 3 x 3 matrix, as the roots of its characteristic polynomial. One
/// real root is found by bisection. Dividing that root out leaves a quadratic for the other two.
///
/// xt::linalg is not used, because the program dft-theory would then have to load a BLAS library
/// and would take about 50% longer.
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

/// Returns the fixed point of the order parameters near x. Uses Newton's method on their
/// logarithms, and returns nothing if the method fails.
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

/// Returns the largest relative change of an order parameter from x to y. Changes of c_phi and nu
/// are relative to their values in y. A change of kappa is relative to sd(rho)/sd(theta) at y,
/// where sd is the standard deviation.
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
  // Sets the factor by which VAMP's nu may grow before the recursion counts as diverged. A limit is
  // needed because nu grows without bound if the labels are impossible under the student's
  // likelihood, and the quadrature gets slower as nu grows. With possible labels, nu grows only by
  // a factor of about alpha. The limit is higher for an update share below 1, because nu then
  // overshoots at first.
  GrowthWatch(const Recursion& recursion, double share)
      : recursion_(recursion), most_growth_of_nu_(share < 1 ? 1e12 : 1e6) {}

  /// Records one more step, and returns true if the order parameters appear to diverge. `now` holds
  /// the order parameters after the step, and `change` is their relative change in the step.
  bool is_diverging(const FieldLaw& now, double change) {
    // Slow growth would take thousands of steps to exceed the fixed limits below. To detect it
    // sooner, we also compare the state every kStretch steps with the state kStretch steps earlier.
    // The comparison shows steady growth if `change` is about the same and the variance of rho has
    // grown markedly. Steady growth twice in a row counts as divergence.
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

/// Detects that the order parameters keep oscillating, periodically or not, instead of converging.
/// The steps are examined in consecutive blocks. A block shows oscillation if two conditions hold.
/// First, the distance from the block's start to its end is much shorter than the path travelled.
/// Second, the block's largest step is hardly smaller than that of the previous block.
class CycleWatch {
 public:
  /// Records one more step, and returns true if the order parameters appear to oscillate for ever.
  /// `now` holds the order parameters after the step, and `change` is their relative change in the
  /// step.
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
    // Report a cycle only if two blocks of kStretch steps in a row have shown one. A single such
    // block may just be the end of a long transient.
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
  // c_phi = 0 means that the matrix A is 0. Then rho is always 0, and so are the eigenvalues.
  if (point.c_phi == 0) return {};
  return eigenvalues(jacobian(recursion, recursion.step(point)));
}

double order_parameter_rate(const Recursion& recursion, const FieldLaw& point, double pace,
                            double share) {
  // c_phi = 0 means that the matrix A is 0. Then rho is always 0, and so is the rate.
  if (point.c_phi == 0) return 0;
  const Recursion::Step at = recursion.step(point);
  Jacobian slopes = jacobian(recursion, at);
  // Adjust the Jacobian for the update share. Only the fraction `share` of the sites get a new
  // gamma, but VAMP's new lambda changes the matrix A for all sites. The adjusted Jacobian is
  // therefore a weighted mean of two Jacobians. A full step has the weight `share`, and a step that
  // changes lambda but not gamma has the weight 1 - share.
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
  // Once the order parameters' relative change per step is below this value, we try to jump to the
  // fixed point by Newton's method. If Newton's method finds no stable fixed point, we try again
  // when the number of steps has doubled.
  constexpr double kNear = 1e-2;
  // If the order parameters' change per step has not reached a new minimum for this many steps, we
  // assume that only numerical error remains.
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

// Damping takes a weighted mean of the old phi and the new phi. Near a fixed point the two are
// almost perfectly correlated. The standard deviation of their mean is then the mean of their
// standard deviations, so we interpolate sqrt(c_phi) and not c_phi.
FieldLaw damped(const FieldLaw& from, const FieldLaw& to, double pace) {
  return {std::lerp(from.kappa, to.kappa, pace),
          square(std::lerp(std::sqrt(from.c_phi), std::sqrt(to.c_phi), pace)),
          std::lerp(from.nu, to.nu, pace)};
}

}  // namespace tapdyn

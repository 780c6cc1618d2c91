#pragma once

#include <cmath>
#include <functional>
#include <initializer_list>
#include <vector>

// Quadrature for the theory's Gaussian integrals, by the trapezoid rule on the real line. If the
// integrand is analytic within a distance w of the real axis, the error at step h is about
// exp(-2 pi w/h). Unlike Gauss-Hermite quadrature, the rule can resolve a feature of the integrand
// that is far narrower than the Gaussian weight.

namespace tapdyn {

/// Where integrals are cut off, in standard deviations. Beyond this point a Gaussian weight, even
/// times x^2, is below 1e-14.
constexpr double kGaussianReach = 8.5;

/// Step sizes at which the rule's error is 1e-15. kGaussianStep is for a Gaussian, in standard
/// deviations. kFeatureStep is in units of z, for functions such as phi(z)/Phi(z), whose nearest
/// poles lie 2.8 from the real axis.
constexpr double kGaussianStep = 0.7;
constexpr double kFeatureStep = 0.45;

/// Returns the step h of the trapezoid rule for a product of factors, given the step h_i that each
/// factor would need alone (infinite for a constant): 1/h^2 = sum of 1/h_i^2. The function is
/// provided for users' programs; tapdyn itself does not call it.
double combined_step(std::initializer_list<double> steps);

/// `count` numbers from `first` to `last`, with equal differences (evenly) or equal ratios
/// (geometrically).
std::vector<double> evenly(double first, double last, std::size_t count);
std::vector<double> geometrically(double first, double last, std::size_t count);

/// The multiples of `step` that cover [-reach, reach]. Throws RunError if there would be too many.
std::vector<double> trapezoid_nodes(double reach, double step);

/// The region in which one factor of an integrand varies quickly. Within `reach` of `centre`, and
/// for a few steps beyond, the factor needs nodes `step` apart. Further out it is smooth on the
/// scale of the distance from `centre`. If `twin` is not 0, there is a second such region around
/// centre + twin.
struct Feature {
  double centre, reach, step, twin = 0;
};

/// A quadrature rule: the integral of f is approximated by the sum of weight[i] f(x[i]).
struct Grid {
  std::vector<double> x, weight;
};

/// A rule on [-reach, reach] for a product of factors with the given features. The nodes are evenly
/// spaced, unless it takes fewer nodes to let their spacing grow with the distance from the
/// narrowest feature and its twin.
Grid trapezoid_grid(double reach, std::initializer_list<Feature> features);

/// Returns E[f(g)] for a standard normal g. The spacing of the nodes starts at `step`, and is
/// halved until the result changes by less than tolerance(result). The remaining error is then far
/// smaller than that change.
///
/// `step` must be no wider than the narrowest region in which f varies quickly, or two successive
/// grids could both miss that region and agree. Set `even` only if f(-g) = f(g). By passing
/// `feature_steps`, the caller promises that f varies quickly only within feature_steps * step of
/// 0, which allows wider spacing further out.
double gaussian_expectation(const std::function<double(double)>& f, bool even, double step,
                            const std::function<double(double)>& tolerance,
                            double feature_steps = INFINITY);

}  // namespace tapdyn

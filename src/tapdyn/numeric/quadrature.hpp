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

/// Gaussian integrals are cut off at this many standard deviations from the mean. Further out, the
/// standard normal density is below 1e-14, even when it is multiplied by x^2.
constexpr double kGaussianReach = 8.5;

/// Two spacings of the nodes at which the trapezoid rule has an error of 1e-15. kGaussianStep is
/// the spacing for integrating a Gaussian, in standard deviations. kFeatureStep is the spacing in z
/// for integrating a function such as phi(z)/Phi(z), the ratio of the normal density to its
/// distribution function. That ratio needs the finer spacing because it has complex poles at a
/// distance of 2.8 from the real axis.
constexpr double kGaussianStep = 0.7;
constexpr double kFeatureStep = 0.45;

/// Returns the step h of the trapezoid rule for a product of factors, given the step h_i that each
/// factor would need alone (infinite for a constant): 1/h^2 = sum of 1/h_i^2. The function is
/// provided for users' programs; tapdyn itself does not call it.
double combined_step(std::initializer_list<double> steps);

/// Both functions return `count` numbers from `first` to `last`. Neighbouring numbers have a
/// constant difference in evenly(), and a constant ratio in geometrically().
std::vector<double> evenly(double first, double last, std::size_t count);
std::vector<double> geometrically(double first, double last, std::size_t count);

/// Returns the multiples of `step` that cover the interval [-reach, reach]. Throws RunError if that
/// would take more than four million nodes.
std::vector<double> trapezoid_nodes(double reach, double step);

/// Describes the region in which one factor of an integrand varies quickly. The region extends a
/// distance `reach` to each side of `centre`. In the region, and for a few steps beyond it, the
/// quadrature nodes must be at most `step` apart. Further out the factor is smoother, and the
/// spacing may grow in proportion to the distance from `centre`. If `twin` is not 0, the factor has
/// a second such region, around centre + twin.
struct Feature {
  double centre, reach, step, twin = 0;
};

/// A quadrature rule: the integral of f is approximated by the sum of weight[i] f(x[i]).
struct Grid {
  std::vector<double> x, weight;
};

/// Returns a quadrature rule on [-reach, reach] for an integrand that is a product of factors. Each
/// of the `features` says where one factor varies quickly. The nodes are evenly spaced, unless an
/// uneven grid saves many nodes. The uneven grid is densest at the feature with the smallest step,
/// and its spacing grows with the distance from that feature's one or two regions.
Grid trapezoid_grid(double reach, std::initializer_list<Feature> features);

/// Returns E[f(g)] for a standard normal g. The spacing of the nodes starts at `step`, and is
/// halved until the result changes by less than tolerance(result). The remaining error is then far
/// smaller than that change.
///
/// `step` must be no wider than the narrowest region in which f varies quickly. Otherwise two
/// successive grids could both miss that region, and agree on a wrong result.
///
/// Set `even` only if f(-g) = f(g). Pass `feature_steps` only if f varies slowly wherever
/// |g| > feature_steps * step. The function can then space its nodes more widely in that range.
double gaussian_expectation(const std::function<double(double)>& f, bool even, double step,
                            const std::function<double(double)>& tolerance,
                            double feature_steps = INFINITY);

}  // namespace tapdyn

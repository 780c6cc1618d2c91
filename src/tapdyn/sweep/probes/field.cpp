// The probes that measure how the noise part of the field, phi(t) = rho(t) - kappa(t) theta, is
// distributed over the N sites. By eq. 26, phi should be Gaussian and independent of theta and y.

#include "tapdyn/sweep/probes/field.hpp"

#include <cmath>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {
namespace {

/// Returns phi(t) divided by its predicted standard deviation, sqrt(C_phi(t, t)).
Vector standardised_field(const Trial& trial, std::size_t t) {
  if (t > trial.steps()) {
    throw InputError("the run has {} steps, but its field is examined at step {}", trial.steps(),
                     t);
  }
  return evaluate(trial.phi(t) / std::sqrt(trial.c_phi(t, t)));
}

}  // namespace

/// Tests whether phi(t) is Gaussian and independent of theta and y. Adds the readings below. The
/// first five hold one number for each time in kFieldTimes.
///
///   kurtosis            the excess kurtosis of phi
///   with_theta.linear   the correlation of phi with theta
///   with_theta.squared  the correlation of phi^2 with theta^2
///   with_y.linear       the correlation of phi with y
///   with_y.squared      the correlation of phi^2 with the product y theta
///   field.error2        the squared Kolmogorov distance between phi's distribution and the
///                       predicted Gaussian, averaged over the times in kFieldTimes
///   step_kurtosis       the excess kurtosis of phi(2) - phi(1), which is 0 if phi(1) and phi(2)
///                       are jointly Gaussian
void probe_field(const Trial& trial, Readings& out) {
  const ConstSpan theta = trial.theta(), y = trial.y();
  const Vector theta2 = evaluate(xt::square(adapt(theta))),
               margin = evaluate(adapt(y) * adapt(theta));
  double distance2 = 0;
  for (const std::size_t t : kFieldTimes) {
    const Vector z = standardised_field(trial, t);
    const Vector z2 = evaluate(z * z);
    distance2 += square(distance_from_normal(z)) / kFieldTimes.size();
    out["kurtosis"].push_back(excess_kurtosis(z));
    out["with_theta.linear"].push_back(correlation(z, theta));
    out["with_theta.squared"].push_back(correlation(z2, theta2));
    out["with_y.linear"].push_back(correlation(z, y));
    out["with_y.squared"].push_back(correlation(z2, margin));
  }
  out["field.error2"] = {distance2};

  // If the first step already reaches the fixed point, phi(2) - phi(1) is only rounding error. The
  // reading step_kurtosis is then left empty.
  const Vector step = evaluate(trial.phi(2) - trial.phi(1));
  const bool moved = trial.delta[2] > 1e-12 * trial.delta[1];
  out["step_kurtosis"] = moved ? std::vector{excess_kurtosis(step)} : std::vector<double>();
}

/// Adds histograms of phi divided by its predicted standard deviation:
/// - histogram.T, for each time T in kFieldTimes: the fraction of the sites in each bin.
/// - phi_sd: the predicted standard deviation of phi at each of those times.
/// - histogram.above: the histogram at the last of those times, over the sites with y > 0.
/// - histogram.below: the same histogram over the other sites.
void probe_histogram(const Trial& trial, Readings& out) {
  for (const std::size_t t : kFieldTimes) {
    out[fmt::format("histogram.{}", t)] =
        bin_shares(standardised_field(trial, t), kHistogramReach, kHistogramBins);
    out["phi_sd"].push_back(std::sqrt(trial.c_phi(t, t)));
  }
  const Vector z = standardised_field(trial, kFieldTimes.back());
  const ConstSpan y = trial.y();
  std::vector<double> above, below;
  for (std::size_t i = 0; i < y.size(); ++i) (y[i] > 0 ? above : below).push_back(z[i]);
  out["histogram.above"] = bin_shares(above, kHistogramReach, kHistogramBins);
  out["histogram.below"] = bin_shares(below, kHistogramReach, kHistogramBins);
}

}  // namespace tapdyn

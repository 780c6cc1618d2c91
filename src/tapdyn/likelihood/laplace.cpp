#include "tapdyn/likelihood/laplace.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/truncated_normal.hpp"

namespace tapdyn {
namespace {

/// Returns, for each site, the parameter z of the posterior of theta on one side of y. `side` is +1
/// for theta > y and -1 for theta < y. On that side, sqrt(nu) |theta - y| has the distribution
/// N(z, 1), truncated to positive values. `b` is the scale of the Laplace noise.
Vector side_of(double side, double b, double nu, ConstSpan rho, ConstSpan y) {
  return evaluate((side * (adapt(rho) - nu * adapt(y)) - 1 / b) * (1 / std::sqrt(nu)));
}

/// Returns ln(2 b Z) for each site, where b is the scale of the Laplace noise. Z is the integral of
/// p(y|theta) N(theta | rho/nu, 1/nu) over theta > y if `side` is 1, or over theta < y if `side` is
/// -1.
///
/// The direct formula is ln Phi(z) plus other terms, where z comes from side_of() and Phi is the
/// standard normal distribution function. For small nu these terms nearly cancel, and digits are
/// lost. So for z < 0 we use an equivalent formula without the cancellation. It follows from
/// Phi'(z)/Phi(z) = mean - z, where `mean` is the mean of N(z, 1) truncated to positive values.
std::vector<double> side_log_mass(double side, double b, double nu, ConstSpan rho, ConstSpan y) {
  const Vector z = side_of(side, b, nu, rho, y);
  std::vector<double> out(z.size()), mean(z.size());
  truncated_normal_moments(z, mean, out);
  log_normal_cdf(z, out);
  for (std::size_t i = 0; i < z.size(); ++i) {
    const double offset = side * (rho[i] / nu - y[i]);
    out[i] = z[i] < 0 ? -nu * square(offset) / 2 - kLogRootTwoPi - std::log(mean[i] - z[i])
                      : out[i] + (1 / (2 * nu * b) - offset) / b;
  }
  return out;
}

}  // namespace

LaplaceNoise::LaplaceNoise(double noise_variance) : b_(std::sqrt(noise_variance / 2)) {}

double LaplaceNoise::log_density(double y, double theta) const {
  return -std::abs(y - theta) / b_ - std::log(2 * b_);
}

void LaplaceNoise::moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const {
  require_size("moments", rho.size(), y, m, dm);
  const Vector above = side_of(1, b_, nu, rho, y), below = side_of(-1, b_, nu, rho, y);
  std::vector<double> mean_below(rho.size()), variance_below(rho.size());
  truncated_normal_moments(above, m, dm);
  truncated_normal_moments(below, mean_below, variance_below);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    // The posterior has one part with theta > y ("above") and one with theta < y ("below"). Each
    // part is a normal N(z, 1) truncated to positive values (see side_of()). A part's probability
    // is proportional to 1/r, where r is the truncated normal's mean minus z.
    const double r_above = m[i] - above[i], r_below = mean_below[i] - below[i];
    const double p = r_below / (r_above + r_below), p_below = r_above / (r_above + r_below);
    const double between = p * p_below * square(m[i] + mean_below[i]);
    dm[i] = (p * dm[i] + p_below * variance_below[i] + between) / nu;
    // There are two equivalent formulas for m, and we use the one that avoids cancellation. If the
    // posterior peaks at theta = y, as it does under a wide prior, m is computed as y plus a
    // correction. Otherwise we use m = (rho + E[d ln p(y|theta)/d theta])/nu, where E is the
    // posterior mean. This second formula stays accurate even if y is far from rho/nu.
    m[i] = above[i] < 0 && below[i] < 0
               ? y[i] + (p * m[i] - p_below * mean_below[i]) / std::sqrt(nu)
               : (rho[i] + (p_below - p) / b_) / nu;
  }
}

void LaplaceNoise::log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const {
  require_size("log_evidence", rho.size(), y, out);
  const auto above = side_log_mass(1, b_, nu, rho, y), below = side_log_mass(-1, b_, nu, rho, y);
  const double constant = -std::log(2 * b_);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    const auto [less, more] = std::minmax(above[i], below[i]);
    out[i] = constant + more + std::log1p(std::exp(less - more));
  }
}

void LaplaceNoise::draw_noise(const RandomStream& stream, Span noise) const {
  stream.uniform(noise);
  for (double& u : noise) u = u < 0.5 ? b_ * std::log(2 * u) : -b_ * std::log(2 * (1 - u));
}

// The width is the standard deviation of the Gaussian prior alone, and does not depend on the
// noise. The reason is that the Laplace density has a sharp kink at 0, which is smoothed only by
// the convolution with the prior.
double LaplaceNoise::width(double variance) const { return std::sqrt(variance); }
double LaplaceNoise::reach() const { return 40 * b_; }

}  // namespace tapdyn

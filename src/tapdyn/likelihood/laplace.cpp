#include "tapdyn/likelihood/laplace.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/truncated_normal.hpp"

namespace tapdyn {
namespace {

/// On one side of y, the posterior of sqrt(nu) |theta - y| is N(z, 1) truncated to positive values.
/// Returns that z for each site. `side` is +1 for theta > y and -1 for theta < y, and b is the
/// scale of the Laplace noise.
Vector side_of(double side, double b, double nu, ConstSpan rho, ConstSpan y) {
  return evaluate((side * (adapt(rho) - nu * adapt(y)) - 1 / b) * (1 / std::sqrt(nu)));
}

/// Returns ln(2 b Z), where b is the scale of the Laplace noise. Z is the integral of p(y|theta)
/// N(theta; rho/nu, 1/nu) over theta > y (side = 1) or theta < y (side = -1).
///
/// Let z be the result of side_of(), and phi and Phi the standard normal density and distribution
/// function. For small nu, ln Phi(z) nearly cancels the other terms. So for z < 0 we cancel them
/// algebraically, using that phi(z)/Phi(z) is the mean of the truncated normal minus z.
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
    // The posterior probabilities of theta > y and of theta < y are each proportional to 1/r. Here
    // r is the mean of that side's truncated normal minus its z (see side_of()).
    const double r_above = m[i] - above[i], r_below = mean_below[i] - below[i];
    const double p = r_below / (r_above + r_below), p_below = r_above / (r_above + r_below);
    const double between = p * p_below * square(m[i] + mean_below[i]);
    dm[i] = (p * dm[i] + p_below * variance_below[i] + between) / nu;
    // Two equal expressions for m, chosen to avoid cancellation. If the posterior peaks at theta =
    // y, as under a wide prior, m is y plus a correction. Otherwise m is the prior mean plus 1/nu
    // times the posterior mean of d ln p(y|theta)/d theta, which stays accurate for a far outlier
    // y.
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

// The Laplace density has a kink at 0, so after convolution with a Gaussian its narrowest detail
// has the width of that Gaussian.
double LaplaceNoise::width(double variance) const { return std::sqrt(variance); }
double LaplaceNoise::reach() const { return 40 * b_; }

}  // namespace tapdyn

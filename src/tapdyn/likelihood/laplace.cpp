#include "tapdyn/likelihood/laplace.hpp"

#include <algorithm>
#include <cmath>

#include "tapdyn/numeric/truncated_normal.hpp"

namespace tapdyn {
namespace {

/// The tilted density on one side of y. There |theta - y|/sd is N(z, 1) restricted to positive
/// values, and the side's mass is exp(log_mass + 1/(2 nu b^2))/2b.
struct LaplaceSide {
  LaplaceSide(double side, double b, double nu, ConstSpan rho, ConstSpan y)
      : z(rho.size()), log_mass(rho.size()) {
    const auto offset = [&](std::size_t i) { return side * (rho[i] / nu - y[i]); };
    for (std::size_t i = 0; i < z.size(); ++i) z[i] = (offset(i) - 1 / (nu * b)) * std::sqrt(nu);
    log_normal_cdf(z, log_mass);
    for (std::size_t i = 0; i < z.size(); ++i) log_mass[i] -= offset(i) / b;
  }
  std::vector<double> z, log_mass;
};

}  // namespace

LaplaceNoise::LaplaceNoise(double noise_variance) : b_(std::sqrt(noise_variance / 2)) {}

double LaplaceNoise::log_density(double y, double theta) const {
  return -std::abs(y - theta) / b_ - std::log(2 * b_);
}

void LaplaceNoise::moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const {
  const LaplaceSide above(1, b_, nu, rho, y), below(-1, b_, nu, rho, y);
  std::vector<double> mean_below(rho.size()), variance_below(rho.size());
  truncated_normal_moments(above.z, m, dm);
  truncated_normal_moments(below.z, mean_below, variance_below);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    const double log_odds = above.log_mass[i] - below.log_mass[i];
    const double odds = std::exp(-std::abs(log_odds));
    const double p = (log_odds > 0 ? 1 : odds) / (1 + odds);
    const double p_below = (log_odds > 0 ? odds : 1) / (1 + odds);
    dm[i] =
        (p * dm[i] + p_below * variance_below[i] + p * p_below * square(m[i] + mean_below[i])) / nu;
    // The prior mean plus the expected pull of the likelihood: a far outlier y does not enter.
    m[i] = (rho[i] + (p_below - p) / b_) / nu;
  }
}

void LaplaceNoise::log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const {
  const LaplaceSide above(1, b_, nu, rho, y), below(-1, b_, nu, rho, y);
  const double constant = 1 / (2 * nu * square(b_)) - std::log(2 * b_);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    const auto [less, more] = std::minmax(above.log_mass[i], below.log_mass[i]);
    out[i] = constant + more + std::log1p(std::exp(less - more));
  }
}

void LaplaceNoise::draw_noise(const RandomStream& stream, Span noise) const {
  stream.uniform(noise);
  for (double& u : noise) u = u < 0.5 ? b_ * std::log(2 * u) : -b_ * std::log(2 * (1 - u));
}

// The density has a kink, which only the Gaussian smooths.
double LaplaceNoise::width(double variance) const { return std::sqrt(variance); }
double LaplaceNoise::reach() const { return 40 * b_; }

}  // namespace tapdyn

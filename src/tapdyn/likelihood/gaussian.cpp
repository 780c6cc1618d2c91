#include "tapdyn/likelihood/gaussian.hpp"

#include <cmath>

#include "tapdyn/numeric/quadrature.hpp"

namespace tapdyn {
namespace {

double log_gaussian(double x, double variance) {
  return -square(x) / (2 * variance) - std::log(variance) / 2 - kLogRootTwoPi;
}

}  // namespace

double GaussianNoise::log_density(double y, double theta) const {
  return log_gaussian(y - theta, noise_variance_);
}

void GaussianNoise::moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const {
  const double variance = 1 / (nu + 1 / noise_variance_);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    m[i] = variance * (rho[i] + y[i] / noise_variance_);
    dm[i] = variance;
  }
}

void GaussianNoise::log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const {
  for (std::size_t i = 0; i < rho.size(); ++i) {
    out[i] = log_gaussian(y[i] - rho[i] / nu, noise_variance_ + 1 / nu);
  }
}

void GaussianNoise::draw_noise(const RandomStream& stream, Span noise) const {
  stream.normal(noise);
  for (double& value : noise) value *= std::sqrt(noise_variance_);
}

double GaussianNoise::width(double variance) const { return std::sqrt(noise_variance_ + variance); }
double GaussianNoise::reach() const { return kGaussianReach * std::sqrt(noise_variance_); }

}  // namespace tapdyn

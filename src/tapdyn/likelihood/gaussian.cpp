#include "tapdyn/likelihood/gaussian.hpp"

#include <cmath>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/quadrature.hpp"

namespace tapdyn {
namespace {

auto log_gaussian(const auto& x, double variance) {
  return x * x / (-2 * variance) - (std::log(variance) / 2 + kLogRootTwoPi);
}

}  // namespace

double GaussianNoise::log_density(double y, double theta) const {
  return log_gaussian(y - theta, noise_variance_);
}

void GaussianNoise::moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const {
  require_size("moments", rho.size(), y, m, dm);
  const double variance = 1 / (nu + 1 / noise_variance_);
  assign(m, variance * (adapt(rho) + adapt(y) / noise_variance_));
  std::ranges::fill(dm, variance);
}

void GaussianNoise::log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const {
  require_size("log_evidence", rho.size(), y, out);
  assign(out, log_gaussian(adapt(y) - adapt(rho) / nu, noise_variance_ + 1 / nu));
}

void GaussianNoise::draw_noise(const RandomStream& stream, Span noise) const {
  stream.normal(noise);
  assign(noise, std::sqrt(noise_variance_) * adapt(noise));
}

double GaussianNoise::width(double variance) const { return std::sqrt(noise_variance_ + variance); }
double GaussianNoise::reach() const { return kGaussianReach * std::sqrt(noise_variance_); }

}  // namespace tapdyn

#include "tapdyn/likelihood/probit.hpp"

#include <cmath>
#include <limits>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/truncated_normal.hpp"

// The probit likelihood's moments and evidence, in closed form.
//
// Let w^2 = noise variance + 1/nu and z = y rho/(nu w). The evidence, that is, the probability of
// the label y, is Phi(z), where Phi is the standard normal distribution function. Given y, the
// variable u = y (theta + noise)/w has the distribution N(z, 1), truncated to positive values.
// Since theta is a linear function of u plus an independent Gaussian, m and m' follow from the mean
// and the variance of u.

namespace tapdyn {

double Probit::log_density(double y, double theta) const {
  if (noise_variance_ == 0) return y * theta >= 0 ? 0 : -std::numeric_limits<double>::infinity();
  double z = y * theta / std::sqrt(noise_variance_);
  log_normal_cdf({&z, 1}, {&z, 1});
  return z;
}

void Probit::log_densities(ConstSpan y, ConstSpan theta, Span out) const {
  if (noise_variance_ == 0) return Likelihood::log_densities(y, theta, out);
  assign(out, adapt(y) * adapt(theta) / std::sqrt(noise_variance_));
  log_normal_cdf(out, out);
}

void Probit::moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const {
  require_size("moments", rho.size(), y, m, dm);
  const double to_z = 1 / (nu * width(1 / nu));
  const double noise_share = noise_variance_ / (nu * noise_variance_ + 1);
  assign(m, adapt(y) * adapt(rho) * to_z);
  truncated_normal_moments(m, m, dm);
  assign(m, noise_share * adapt(rho) + adapt(y) * to_z * adapt(m));
  assign(dm, noise_share + square(to_z) * adapt(dm));
}

void Probit::log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const {
  require_size("log_evidence", rho.size(), y, out);
  assign(out, adapt(y) * adapt(rho) * (1 / (nu * width(1 / nu))));
  log_normal_cdf(out, out);
}

void Probit::draw_noise(const RandomStream& stream, Span noise) const {
  stream.normal(noise);
  assign(noise, std::sqrt(noise_variance_) * adapt(noise));
}

double Probit::width(double variance) const { return std::sqrt(noise_variance_ + variance); }

}  // namespace tapdyn

#include "tapdyn/likelihood/probit.hpp"

#include <cmath>
#include <limits>

#include "tapdyn/numeric/truncated_normal.hpp"

// With w^2 = sigma^2 + 1/nu and z = y rho/(nu w), the evidence is Phi(z), and y (theta + noise)/w
// is N(z, 1) restricted to positive values. theta is linear in that, plus an independent Gaussian.

namespace tapdyn {

double Probit::log_density(double y, double theta) const {
  if (noise_variance_ == 0) return y * theta >= 0 ? 0 : -std::numeric_limits<double>::infinity();
  double z = y * theta / std::sqrt(noise_variance_);
  log_normal_cdf({&z, 1}, {&z, 1});
  return z;
}

void Probit::moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const {
  const double to_z = 1 / (nu * width(1 / nu));
  const double noise_share = noise_variance_ / (nu * noise_variance_ + 1);
  for (std::size_t i = 0; i < rho.size(); ++i) m[i] = y[i] * rho[i] * to_z;
  truncated_normal_moments(m, m, dm);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    m[i] = noise_share * rho[i] + y[i] * to_z * m[i];
    dm[i] = noise_share + square(to_z) * dm[i];
  }
}

void Probit::log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const {
  const double to_z = 1 / (nu * width(1 / nu));
  for (std::size_t i = 0; i < rho.size(); ++i) out[i] = y[i] * rho[i] * to_z;
  log_normal_cdf(out, out);
}

void Probit::draw_noise(const RandomStream& stream, Span noise) const {
  stream.normal(noise);
  for (double& value : noise) value *= std::sqrt(noise_variance_);
}

double Probit::width(double variance) const { return std::sqrt(noise_variance_ + variance); }

}  // namespace tapdyn

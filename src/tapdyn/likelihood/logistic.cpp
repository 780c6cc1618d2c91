#include "tapdyn/likelihood/logistic.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tapdyn/numeric/logistic_normal.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

Logistic::Logistic(double noise_variance) : s_(std::sqrt(3 * noise_variance) / std::numbers::pi) {}

double Logistic::log_density(double y, double theta) const {
  const double x = y * theta / s_;
  return std::min(x, 0.0) - std::log1p(std::exp(-std::abs(x)));
}

void Logistic::tilt(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm, Span log_z) const {
  require_size("the logistic likelihood", rho.size(), y, m, dm, log_z);
  // With s the scale of the logistic noise, x = y theta/s has a Gaussian prior N(mu, v). If
  // mu < -v/2, the prior disagrees with the label. The identity p(y|theta) = exp(x) p(-y|theta)
  // then turns the integral over x into the same integral for -x, with the larger prior mean
  // -mu - v. The second loop undoes this reflection.
  const double to_mu = 1 / (nu * s_), v = to_mu / s_;
  std::vector<double> reflected(rho.size());
  for (std::size_t i = 0; i < rho.size(); ++i) {
    reflected[i] = to_mu * std::max(y[i] * rho[i], -y[i] * rho[i] - 1 / s_);
  }
  logistic_normal(v, reflected, m, dm, log_z);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    const double beyond = y[i] * rho[i] + 0.5 / s_;
    m[i] *= std::copysign(s_, beyond) * y[i];
    dm[i] *= square(s_);
    log_z[i] += to_mu * std::min(beyond, 0.0);
  }
}

void Logistic::moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const {
  std::vector<double> log_z(rho.size());
  tilt(nu, rho, y, m, dm, log_z);
}

void Logistic::log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const {
  std::vector<double> m(rho.size()), dm(rho.size());
  tilt(nu, rho, y, m, dm, out);
}

void Logistic::draw_noise(const RandomStream& stream, Span noise) const {
  stream.uniform(noise);
  for (double& u : noise) u = s_ * std::log(u / (1 - u));
}

// To choose the quadrature step, logistic noise of scale s is treated as Gaussian noise of standard
// deviation s. The step is limited by the distance of the integrand's poles from the real axis. The
// logistic function's poles are at the distance pi s, no nearer than those of that probit model.
double Logistic::width(double variance) const { return std::sqrt(square(s_) + variance); }

}  // namespace tapdyn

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
  // Let s be the scale of the logistic noise, and x = y theta/s. The prior of x is a Gaussian
  // N(mu, v). If mu < -v/2, that is, if the prior contradicts the label, we integrate over -x
  // instead of x. By the identity p(y|theta) = exp(x) p(-y|theta), the new integral has the same
  // form, but with the larger prior mean -mu - v. The first loop below picks the larger of the two
  // means, and the second loop converts the results back to theta.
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

// Returns the width of a probit likelihood whose noise has the standard deviation s, where s is the
// scale of the logistic noise. The width sets the quadrature step, which is limited by the distance
// from the real axis to the integrand's nearest pole. The logistic function's poles lie at the
// distance pi s, which is no nearer than for that probit likelihood. So the probit's step is fine
// enough.
double Logistic::width(double variance) const { return std::sqrt(square(s_) + variance); }

}  // namespace tapdyn

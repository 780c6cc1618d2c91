#include "tapdyn/likelihood/families.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/quadrature.hpp"

namespace tapdyn {

void Classification::sample(ConstSpan theta, const RandomStream& noise, Span y) const {
  draw_noise(noise, y);
  for (std::size_t i = 0; i < y.size(); ++i) y[i] = theta[i] + y[i] >= 0 ? 1 : -1;
}

// A grid in g, times both labels. Given g, theta is Gaussian: the weight of a label is its
// evidence, and the mean of theta is the tilted mean.
Nodes Classification::average(const JointGaussian& law, double nu, bool with_theta) const {
  const double variance = square(law.theta_across);
  const double step = combined_step({kGaussianStep, kFeatureStep * nu * width(1 / nu) / law.rho_sd,
                                     kFeatureStep * width(variance) / law.theta_along});
  const std::vector<double> g = trapezoid_nodes(kGaussianReach, step);
  const std::size_t n = g.size();

  const std::vector<double> zeros(2 * n);
  Nodes nodes{zeros, zeros, zeros, {}};
  std::vector<double> prior_field = zeros;
  for (std::size_t i = 0; i < n; ++i) {
    nodes.y[i] = 1;
    nodes.y[n + i] = -1;
    nodes.rho[i] = nodes.rho[n + i] = law.rho_mean + law.rho_sd * g[i];
    prior_field[i] = prior_field[n + i] = (law.theta_mean + law.theta_along * g[i]) / variance;
  }
  log_evidence(1 / variance, prior_field, nodes.y, nodes.weight);
  const double log_scale = std::log(step) - kLogRootTwoPi;
  for (std::size_t i = 0; i < n; ++i) {
    nodes.weight[i] += log_scale - square(g[i]) / 2;
    nodes.weight[n + i] += log_scale - square(g[i]) / 2;
  }
  exponentiate(nodes.weight);
  if (with_theta) {
    nodes.theta = zeros;
    std::vector<double> unused = zeros;
    moments(1 / variance, prior_field, nodes.y, nodes.theta, unused);
  }
  return nodes;
}

void Regression::sample(ConstSpan theta, const RandomStream& noise, Span y) const {
  draw_noise(noise, y);
  axpy(1, theta, y);
}

// m - y and m' depend on the residual x = y - rho/nu alone, so at fixed x every integrand is a
// quadratic in rho, which two nodes integrate exactly. The grid is in x = e + noise, where
// e = theta - rho/nu is Gaussian: x is a label for e, with evidence and tilted moments to match.
Nodes Regression::average(const JointGaussian& law, double nu, bool with_theta) const {
  const double e_mean = law.theta_mean - law.rho_mean / nu;
  const double e_along = law.theta_along - law.rho_sd / nu;
  const double e_variance = square(e_along) + square(law.theta_across);
  const double slope = law.rho_sd * e_along / e_variance;  // of rho on e
  const double rho_variance_given_e = square(law.rho_sd * law.theta_across) / e_variance;

  const double step = kFeatureStep * combined_step({width(e_variance), width(1 / nu)});
  const std::vector<double> x =
      trapezoid_nodes(kGaussianReach * std::sqrt(e_variance) + reach(), step);  // less e_mean
  const std::vector<double> zeros(x.size());
  std::vector<double> density = zeros, shift = zeros, variance = zeros;
  log_evidence(1 / e_variance, zeros, x, density);
  exponentiate(density);
  moments(1 / e_variance, zeros, x, shift, variance);

  Nodes nodes;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double rho_sd = std::sqrt(square(slope) * variance[i] + rho_variance_given_e);
    const double e_offset = rho_sd > 0 ? slope * variance[i] / rho_sd : 0;
    for (const double side : {-1.0, 1.0}) {
      const double rho = law.rho_mean + slope * shift[i] + side * rho_sd;
      nodes.weight.push_back(step * density[i] / 2);
      nodes.rho.push_back(rho);
      nodes.y.push_back(e_mean + x[i] + rho / nu);
      if (with_theta) nodes.theta.push_back(e_mean + shift[i] + side * e_offset + rho / nu);
    }
  }
  return nodes;
}

}  // namespace tapdyn

#pragma once

#include <cmath>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/theory/replica.hpp"

// Eqs. 26 to 29 as the paper prints them, for binary labels. This file is only an example: the
// program dft-theory uses the general code in src/tapdyn/theory/, which is far faster and stays
// accurate as the iterates converge. tests/theory/as_printed_test.cpp checks that the example and
// the general code give the same C_rho.

/// Returns the matrix C_rho(t, s), for t and s from 0 to `steps`.
inline tapdyn::Matrix c_rho_as_printed(const tapdyn::Likelihood& likelihood,
                                       const tapdyn::ReplicaSolution& rs, std::size_t steps) {
  using tapdyn::Vector;
  const double q = rs.q, lambda = rs.lambda;

  // Each expectation E[...] is computed as a weighted sum over a grid in four variables: theta, the
  // label y, and two standard normal variables u and v, from which phi(t) and phi(s) are built.
  // normal() returns the grid points for one standard normal variable.
  const auto normal = [](std::size_t nodes) { return xt::linspace(-7.0, 7.0, nodes); };
  const auto [grid_z, grid_u, grid_v, grid_y] =
      xt::meshgrid(normal(57), normal(25), normal(25), xt::linspace(-1.0, 1.0, 2));
  const Vector z = xt::flatten(grid_z), u = xt::flatten(grid_u), v = xt::flatten(grid_v),
               y = xt::flatten(grid_y);
  const Vector theta = std::sqrt(q) * z;
  Vector weight = theta;
  likelihood.log_densities(y, theta, weight);
  weight = xt::exp(weight - (z * z + u * u + v * v) / 2);
  weight /= xt::sum(weight)();
  const auto E = [&](const auto& x) { return xt::sum(weight * x)(); };

  // Eq. 29: gamma = m/chi - rho, where chi = E[m'].
  const auto gamma = [&](const Vector& rho) -> Vector {
    Vector m = rho, dm = rho;
    likelihood.moments(rs.nu, rho, y, m, dm);
    return m / E(dm) - rho;
  };

  Vector kappa = xt::zeros<double>({steps + 1});
  tapdyn::Matrix c_phi = xt::zeros<double>({steps + 1, steps + 1}), c_rho = c_phi;
  for (std::size_t t = 1; t <= steps; ++t) {
    for (std::size_t s = 1; s <= t; ++s) {
      // Build the fields rho = phi + kappa theta (eq. 26) at the times t - 1 and s - 1. The two
      // values of phi are combinations of the independent standard normals u and v. The
      // coefficients `sd`, `along` and `across` are chosen to give phi the covariance c_phi.
      const double sd = std::sqrt(c_phi(t - 1, t - 1)),
                   along = sd > 0 ? c_phi(t - 1, s - 1) / sd : 0;
      const double across = std::sqrt(std::max(c_phi(s - 1, s - 1) - along * along, 0.0));
      const Vector gamma_t = gamma(sd * u + kappa(t - 1) * theta);
      const Vector gamma_s = gamma(along * u + across * v + kappa(s - 1) * theta);

      kappa(t) = rs.kappa / (q * lambda) * E(theta * gamma_t);  // eq. 27
      c_phi(t, s) = rs.sigma_a2 * E(gamma_t * gamma_s) +        // eq. 28
                    kappa(t) * kappa(s) / (rs.kappa * rs.kappa) *
                        (rs.kappa - rs.sigma_a2 * (lambda + q * lambda * lambda));
      c_rho(t, s) = c_rho(s, t) = c_phi(t, s) + q * kappa(t) * kappa(s);
    }
  }
  return c_rho;
}

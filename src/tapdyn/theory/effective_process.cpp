#include "tapdyn/theory/effective_process.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/quadrature.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// A centred Gaussian variable, as its coefficients on three independent standard normals.
using Loadings = std::array<double, 3>;

double standard_deviation(const Loadings& x) { return std::hypot(x[0], x[1], x[2]); }

/// Takes out of x its part along `other`, and returns that part per standard deviation of `other`.
double regress_out(Loadings& x, const Loadings& other) {
  const double sd = standard_deviation(other);
  if (sd == 0) return 0;
  const double along = dot(x, other) / sd;
  axpy(-along / sd, other, x);
  return along;
}

}  // namespace

EffectiveProcess::Step EffectiveProcess::step(const Field& from) const {
  const Nodes nodes = likelihood_.average(field_law(rs_.q, kappa(from), from.c_phi), rs_.nu, true);
  std::vector<double> m(nodes.rho.size()), dm(nodes.rho.size());
  likelihood_.moments(rs_.nu, nodes.rho, nodes.y, m, dm);
  const double chi = dot(nodes.weight, dm) / sum(nodes.weight);
  double theta_gamma = 0, gamma_gamma = 0;
  for (std::size_t i = 0; i < m.size(); ++i) {
    const double gamma = m[i] / chi - nodes.rho[i];  // eq. 29
    theta_gamma += nodes.weight[i] * nodes.theta[i] * gamma;
    gamma_gamma += nodes.weight[i] * square(gamma);
  }
  const double ratio = theta_gamma / (rs_.q * rs_.lambda);                     // eq. 27
  const double c_phi = rs_.sigma_a2 * gamma_gamma + square(ratio) * offset();  // eq. 28
  if (!std::isfinite(c_phi)) throw RunError("the recursion of eqs. 27-29 diverged");
  return {from, {ratio, std::max(c_phi, 0.0)}, chi};
}

// Eq. 28 gives D(t+1, s+1) through E[(gamma(t+1) - gamma(s+1))^2]. The outer integral is over the
// increment rho(t) - rho(s); given that, what is left is a one-time average.
double EffectiveProcess::next_distance(const Step& t, const Step& s, double distance) const {
  const double root_q = std::sqrt(rs_.q), phi_sd = std::sqrt(s.from.c_phi);
  const double along_phi = phi_sd > 0 ? (t.from.c_phi - s.from.c_phi - distance) / (2 * phi_sd) : 0;
  const Loadings increment{(kappa(t.from) - kappa(s.from)) * root_q, along_phi,
                           std::sqrt(std::max(distance - square(along_phi), 0.0))};
  Loadings rho{kappa(s.from) * root_q, phi_sd, 0};
  Loadings theta{root_q, 0, 0};
  const double rho_slope = regress_out(rho, increment);
  const double theta_slope = regress_out(theta, increment);
  const double theta_along = regress_out(theta, rho);

  std::vector<double> later, m_t, m_s, dm;
  const auto given_increment = [&](double g) {
    const double shift = standard_deviation(increment) * g;
    const Nodes nodes =
        likelihood_.average({rho_slope * g, standard_deviation(rho), theta_slope * g, theta_along,
                             standard_deviation(theta)},
                            rs_.nu, false);
    for (auto* buffer : {&later, &m_t, &m_s, &dm}) buffer->resize(nodes.rho.size());
    for (std::size_t i = 0; i < later.size(); ++i) later[i] = nodes.rho[i] + shift;
    likelihood_.moments(rs_.nu, later, nodes.y, m_t, dm);
    likelihood_.moments(rs_.nu, nodes.rho, nodes.y, m_s, dm);
    const double to_t = 1 / t.chi, to_s = 1 / s.chi;
    for (std::size_t i = 0; i < dm.size(); ++i)
      dm[i] = square(m_t[i] * to_t - m_s[i] * to_s - shift);
    return dot(nodes.weight, dm);
  };
  // The change that may be left: little against E[gamma^2] for C_rho, and against the value itself
  // for Delta; but never less than rounding makes of a difference of two gammas.
  const double scale = rs_.lambda + rs_.q * square(rs_.lambda);  // eq. 39
  const auto tolerance = [&](double value) {
    constexpr double kAbsolute = 1e-10, kRelative = 1e-5, kRounding = 1e-13;
    const double rounding = kRounding * std::sqrt(rs_.q) / s.chi;
    return std::min(kAbsolute * scale, kRelative * value) +
           rounding * (std::sqrt(value) + rounding);
  };
  // m bends where rho, or rho - nu theta, crosses a range of at least sqrt(nu), at either time. The
  // inner average widens that range by its own spread.
  double step = 1;
  for (const double slope : {rho_slope, rho_slope + standard_deviation(increment)}) {
    for (const double nu : {0.0, rs_.nu}) {
      const double spread = std::hypot(standard_deviation(rho) - nu * theta_along,
                                       nu * standard_deviation(theta), std::sqrt(rs_.nu));
      step = std::min(step, spread / std::abs(slope - nu * theta_slope));
    }
  }
  const double gamma_distance =
      gaussian_expectation(given_increment, likelihood_.symmetric(), step, tolerance);
  return std::max(rs_.sigma_a2 * gamma_distance + square(t.to.ratio - s.to.ratio) * offset(), 0.0);
}

}  // namespace tapdyn

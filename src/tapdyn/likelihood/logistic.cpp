#include "tapdyn/likelihood/logistic.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tapdyn/likelihood/probit.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"

// Logistic noise is Gaussian noise of standard deviation 2 s k, with k drawn from Kolmogorov's
// distribution (Andrews and Mallows, 1974). So this likelihood is a mixture of probits, and one
// fixed rule in ln k serves every nu.

namespace tapdyn {
namespace {

/// Each of the two series converges fast on its own side of k = 1.
double kolmogorov_density(double k) {
  double total = 0;
  for (int n = 1; n <= 6; ++n) {
    if (k >= 1) {
      total += (n % 2 == 1 ? 8 : -8) * k * n * n * std::exp(-2 * square(n * k));
    } else {
      const double a = square((2 * n - 1) * std::numbers::pi / k) / 8;
      total += (2 * a - 1) * std::exp(kLogRootTwoPi - a) / (k * k);
    }
  }
  return total;
}

struct MixtureComponent {
  double k, log_weight;
};

/// The trapezoid rule in ln k, from the widest component down, over 0.17 < k < 5.5. The density
/// is analytic within pi/4 of the axis, so the step gives 1e-14.
const std::vector<MixtureComponent>& kolmogorov_rule() {
  static const auto rule = [] {
    constexpr double kStep = 0.125;
    std::vector<MixtureComponent> components;
    for (int j = 0; j < 29; ++j) {
      const double k = 5.5 * std::exp(-j * kStep);
      components.push_back({k, std::log(kStep * k * kolmogorov_density(k))});
    }
    return components;
  }();
  return rule;
}

}  // namespace

Logistic::Logistic(double noise_variance) : s_(std::sqrt(3 * noise_variance) / std::numbers::pi) {}

double Logistic::log_density(double y, double theta) const {
  const double x = y * theta / s_;
  return std::min(x, 0.0) - std::log1p(std::exp(-std::abs(x)));
}

void Logistic::tilt(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm, Span log_z) const {
  // p(y|theta) = exp(y theta/s) p(-y|theta) turns the tail that disagrees with the label, which no
  // finite mixture of Gaussians has, into the one that agrees.
  const std::size_t n = rho.size();
  require_size("the logistic likelihood", n, y, m, dm, log_z);
  std::vector<double> field(n), label(n), reference(n), total(n), weight(n), m_k(n), dm_k(n);
  for (std::size_t i = 0; i < n; ++i) {
    const bool reflect = y[i] * rho[i] < -1 / (2 * s_);
    field[i] = reflect ? rho[i] + y[i] / s_ : rho[i];
    label[i] = reflect ? -y[i] : y[i];
    log_z[i] = reflect ? (y[i] * rho[i] + 1 / (2 * s_)) / (nu * s_) : 0;
    m[i] = dm[i] = 0;
  }
  // Weights are relative to the evidence of the widest component, which cannot overflow them.
  const auto probit = [&](double k) { return Probit(square(2 * s_ * k)); };
  probit(kolmogorov_rule().front().k).log_evidence(nu, field, label, reference);
  for (const auto& [k, log_weight] : kolmogorov_rule()) {
    probit(k).log_evidence(nu, field, label, weight);
    probit(k).moments(nu, field, label, m_k, dm_k);
    assign(weight, adapt(weight) + (log_weight - adapt(reference)));
    exponentiate(weight);
    for (std::size_t i = 0; i < n; ++i) {  // running mean and variance of the mixture
      total[i] += weight[i];
      const double share = weight[i] / total[i];
      dm[i] += share * (dm_k[i] + (1 - share) * square(m_k[i] - m[i]) - dm[i]);
      m[i] += share * (m_k[i] - m[i]);
    }
  }
  assign(log_z, adapt(log_z) + adapt(reference) + xt::log(adapt(total)));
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

// The logistic function's poles lie pi s from the axis: no nearer than a probit's of width s.
double Logistic::width(double variance) const { return std::sqrt(square(s_) + variance); }

}  // namespace tapdyn

// Computes the normalising constant, mean and variance of the density proportional to
// s(x) N(x | mu, v), where s is the logistic function. There is one method for a small variance v
// and one for a large v. Both use the trapezoid rule in x, arranged so that the inner loop over the
// nodes evaluates no exponential.

#include "tapdyn/numeric/logistic_normal.hpp"

#include <array>
#include <numbers>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/quadrature.hpp"
#include "tapdyn/numeric/truncated_normal.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tapdyn/numeric/logistic_normal.cpp"
#include <hwy/foreach_target.h>

#include "tapdyn/numeric/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace tapdyn::HWY_NAMESPACE {

/// The step of the trapezoid rule. The logistic function s(x) has poles at x = +-i pi, so the
/// rule's error is of order exp(-2 pi^2/step).
constexpr double kStep = 0.55;

/// Implements logistic_normal() for a small variance v, by the trapezoid rule with nodes centred on
/// mu. Let s(x) be the logistic function, and p = d ln s/dx = 1 - s. Let <.> be the average over
/// the density proportional to s(x) N(x | mu, v). Integration by parts shows that this density has
/// the mean mu + v <p> and the variance v + v^2 (2 <p^2> - <p> - <p>^2).
void under_narrow(double v, ConstSpan mus, Span mean, Span variance, Span log_mass) {
  const double step = 1 / std::hypot(1 / kGaussianStep, std::sqrt(v) / kStep);
  std::vector<double> odds = trapezoid_nodes(kGaussianReach, step), weight = odds;
  for (double& g : weight) g = -g * g / 2 - kLogRootTwoPi;
  for (double& g : odds) g *= std::sqrt(v);
  tapdyn::exponentiate(weight);
  tapdyn::exponentiate(odds);
  for (std::size_t i = 0; i < mus.size(); i += lanes()) {
    const Pack mu = load(mus, i), u = exponential(hn::Neg(mu));
    Pack mass = splat(0), p1 = mass, p2 = mass;
    for (std::size_t j = 0; j < odds.size(); ++j) {
      const Pack against = u * splat(odds[j]), s = splat(1) / (splat(1) + against);
      const Pack here = splat(weight[j]) * s, p = against * s;
      mass += here;
      p1 += here * p;
      p2 += here * p * p;
    }
    p1 = p1 / mass;
    store(mu + splat(v) * p1, mean, i);
    store(splat(v) + splat(v * v) * ((p2 + p2) / mass - p1 - p1 * p1), variance, i);
    store(hn::Log(Tag(), splat(step) * mass), log_mass, i);
  }
}

/// Implements logistic_normal() for a large variance v. The logistic function is split into the
/// normal distribution function Phi(x/kC) and a remainder that decays as exp(-|x|). The Gaussian
/// integrals of Phi have a closed form. The integrals of the remainder are sums over the fixed
/// nodes x = kTail - j kStep, for j = 0, 1, ... Apart from a common factor, these sums are
/// polynomials in exp(-kStep mu/v), so they need no exponential for each node.
void under_wide(double v, ConstSpan mus, Span mean, Span variance, Span log_mass) {
  constexpr double kC = 1.7, kTail = 33;
  constexpr auto kNodes = static_cast<std::size_t>(3 * kTail / kStep) + 2;
  const auto node = [](std::size_t j) { return kTail - kStep * static_cast<double>(j); };
  static const auto rest = [&] {
    std::array<double, kNodes> r{};
    for (std::size_t j = 0; j < kNodes; ++j) {
      const double x = std::abs(node(j));
      r[j] = (std::erfc(x / kC / std::numbers::sqrt2) / 2 - 1 / (1 + std::exp(x))) *
             std::copysign(kStep, node(j));
    }
    return r;
  }();
  // Returns how many quadrature nodes are needed when mu/v equals `a`. The count depends on `a`
  // because, for negative x, the integrand decays at least as fast as exp((1 + a) x). The count is
  // made even, since the loop over the nodes takes two at a time.
  const auto nodes_for = [&](double a) {
    const double depth = std::min(kGaussianReach * std::sqrt(v), kTail / (1 + std::max(-0.5, a)));
    return 2 * static_cast<std::size_t>((kTail + depth) / (2 * kStep) + 1);
  };
  const std::size_t most = nodes_for(-0.5);
  std::array<double, kNodes> c0{}, c1, c2;
  for (std::size_t j = 0; j < most; ++j) c0[j] = square(node(j)) * (-0.5 / v);
  tapdyn::exponentiate(Span(c0).first(most));
  for (std::size_t j = 0; j < most; ++j) c2[j] = node(j) * (c1[j] = node(j) * (c0[j] *= rest[j]));

  const double w2 = v + kC * kC, w = std::sqrt(w2);
  for (std::size_t i = 0; i < mus.size(); i += lanes()) store(load(mus, i) * splat(1 / w), mean, i);
  tapdyn::log_normal_cdf(mean, log_mass);
  tapdyn::truncated_normal_moments(mean, mean, variance);
  for (std::size_t i = 0; i < mus.size(); i += lanes()) {
    const Pack mu = load(mus, i), z = mu * splat(1 / w), a = mu * splat(1 / v);
    const Pack u = exponential(splat(-kStep) * a), u2 = u * u;
    Pack sums[2][3] = {{splat(0), splat(0), splat(0)}, {splat(0), splat(0), splat(0)}};
    for (std::size_t j = nodes_for(hn::GetLane(hn::MinOfLanes(Tag(), a))); j > 0; j -= 2) {
#pragma GCC unroll 2
      for (std::size_t odd = 0; odd < 2; ++odd) {
        sums[odd][0] = hn::MulAdd(sums[odd][0], u2, splat(c0[j - 2 + odd]));
        sums[odd][1] = hn::MulAdd(sums[odd][1], u2, splat(c1[j - 2 + odd]));
        sums[odd][2] = hn::MulAdd(sums[odd][2], u2, splat(c2[j - 2 + odd]));
      }
    }
    // `scale` is the common factor of the quadrature sums, exp(kTail mu/v) N(0 | mu, v)/Phi(z). For
    // z < 0 it is computed from the ratio phi(z)/Phi(z) of the normal density to its distribution
    // function. Computing it from the logarithms of its numerator and denominator would lose digits
    // there.
    const Pack tail_mean = load(mean, i), log_cdf = load(log_mass, i);
    const auto negative = hn::Lt(z, splat(0));
    const Pack scale =
        splat(1 / std::sqrt(v)) * hn::IfThenElse(negative, tail_mean - z, splat(1)) *
        exponential(
            splat(kTail) * a - splat(square(kC) / (2 * v)) * z * z -
            hn::IfThenZeroElse(negative, splat(0.5) * z * z + splat(kLogRootTwoPi) + log_cdf));
    const auto moment = [&](int k) { return scale * hn::MulAdd(sums[1][k], u, sums[0][k]); };
    // m and dm are the mean and variance of the density proportional to Phi(x/kC) N(x | mu, v), in
    // which the normal distribution function Phi approximates the logistic function.
    const Pack m = splat(kC * kC / w2) * mu + splat(v / w) * tail_mean;
    const Pack dm = splat(kC * kC * v / w2) + splat(v * (v / w2)) * load(variance, i);
    const Pack mass = splat(1) + moment(0), about_m = moment(1) - m * moment(0),
               shift = about_m / mass;
    store(m + shift, mean, i);
    store((dm + moment(2) - m * (moment(1) + about_m)) / mass - shift * shift, variance, i);
    store(log_cdf + hn::Log(Tag(), mass), log_mass, i);
  }
}

}  // namespace tapdyn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tapdyn {

HWY_EXPORT(under_narrow);
HWY_EXPORT(under_wide);

void logistic_normal(double v, ConstSpan mu, Span mean, Span variance, Span log_mass) {
  (v < 2 ? HWY_DYNAMIC_DISPATCH(under_narrow) : HWY_DYNAMIC_DISPATCH(under_wide))(
      v, mu, mean, variance, log_mass);
}

}  // namespace tapdyn
#endif

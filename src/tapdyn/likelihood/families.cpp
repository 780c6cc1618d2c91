#include "tapdyn/likelihood/families.hpp"

#include <cmath>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/quadrature.hpp"

namespace tapdyn {
namespace {

/// Returns the entries of `first` followed by the entries of `second`.
std::vector<double> concatenated(const auto& first, const auto& second) {
  std::vector<double> both(length_of(first) + length_of(second));
  assign(Span(both).first(length_of(first)), first);
  assign(Span(both).last(length_of(second)), second);
  return both;
}

/// Returns how far from 0 a quadrature grid must stay finely spaced to resolve the teacher's
/// evidence. The evidence is the probability of a label under a Gaussian prior on theta.
///
/// The result is normally 0, because the evidence changes rapidly only near 0. (Further out, its
/// tail may turn from Gaussian to exponential, but this needs no extra nodes.) The result is
/// infinite if the teacher's feature_reach() is infinite, which means that the likelihood does not
/// say where it changes rapidly.
double evidence_reach(const Likelihood& teacher) {
  return std::isinf(teacher.feature_reach(1)) ? INFINITY : 0;
}

}  // namespace

void Classification::sample(ConstSpan theta, const RandomStream& noise, Span y) const {
  require_size("sample", theta.size(), y);
  draw_noise(noise, y);
  assign(y, xt::where(adapt(theta) + adapt(y) >= 0, 1.0, -1.0));
}

Nodes Classification::average_for(const Bend& student, const JointGaussian& law, double nu,
                                  bool with_theta) const {
  return average_over_labels(*this, width(square(law.theta_across)), student, law, nu, with_theta);
}

// Builds the quadrature nodes for an average over rho, theta and a binary label y.
//
// Write rho = rho_mean + rho_sd g, where g is standard normal. There is one node for each point of
// a grid in g and each of the two labels. Theta needs no grid, because it is Gaussian given g. With
// this Gaussian as the prior, teacher.log_evidence() gives the probability of the node's label, and
// teacher.moments() gives the mean of theta at the node.
Nodes average_over_labels(const Likelihood& teacher, double teacher_width, const Bend& student,
                          const JointGaussian& law, double nu, bool with_theta) {
  const double variance = square(law.theta_across);
  const auto in_g = [](double mean, double slope, const Bend& bend) -> Feature {
    return {-mean / slope, bend.reach / std::abs(slope),
            kFeatureStep * bend.width / std::abs(slope), -bend.shift / slope};
  };
  const Bend evidence{teacher_width, evidence_reach(teacher)};
  const Bend wide{student.wide_width, student.wide_reach, student.shift};
  auto [grid, steps] =
      trapezoid_grid(kGaussianReach, {{0, 0, kGaussianStep},
                                      in_g(law.rho_mean / nu, law.rho_sd / nu, student),
                                      in_g(law.rho_mean / nu, law.rho_sd / nu, wide),
                                      in_g(law.theta_mean, law.theta_along, evidence)});
  std::vector<double> labels(grid.size(), 1);
  labels.resize(2 * grid.size(), -1);
  grid = concatenated(adapt(grid), adapt(grid));
  const auto g = adapt(grid);

  Nodes nodes{grid, std::move(labels), grid, {}};
  assign(nodes.rho, law.rho_mean + law.rho_sd * g);
  const Vector prior_field = evaluate((1 / variance) * (law.theta_mean + law.theta_along * g));
  teacher.log_evidence(1 / variance, prior_field, nodes.y, nodes.weight);
  assign(nodes.weight, adapt(nodes.weight) - kLogRootTwoPi - 0.5 * g * g);
  exponentiate(nodes.weight);
  for (const Span half :
       {Span(nodes.weight).first(steps.size()), Span(nodes.weight).last(steps.size())}) {
    assign(half, adapt(half) * adapt(steps));
  }
  if (with_theta) {
    nodes.theta = grid;
    teacher.moments(1 / variance, prior_field, nodes.y, nodes.theta, /*unused variances:*/ grid);
  }
  return nodes;
}

void Regression::sample(ConstSpan theta, const RandomStream& noise, Span y) const {
  require_size("sample", theta.size(), y);
  draw_noise(noise, y);
  assign(y, adapt(theta) + adapt(y));
}

// Builds the quadrature nodes for an average over rho, theta and a real label y.
//
// Only the residual x = y - rho/nu needs a grid. The reason is that m - y and m' depend only on x.
// At fixed x, every integrand is therefore quadratic in rho, and two nodes in rho integrate it
// exactly.
//
// To find the distribution of x, write x = e + noise, where e = theta - rho/nu is Gaussian. This
// has the same form as y = theta + noise. So log_evidence() gives the density of x, and moments()
// gives the mean and the variance of e given x.
Nodes Regression::average_for(const Bend& student, const JointGaussian& law, double nu,
                              bool with_theta) const {
  const double e_mean = law.theta_mean - law.rho_mean / nu;
  const double e_along = law.theta_along - law.rho_sd / nu;
  const double e_variance = square(e_along) + square(law.theta_across);
  // The slope of the linear regression of rho on e = theta - rho/nu, that is, Cov(rho, e)/Var(e).
  const double slope = law.rho_sd * e_along / e_variance;
  const double rho_variance_given_e = square(law.rho_sd * law.theta_across) / e_variance;

  // The grid `x` holds the residual y - rho/nu minus its mean, e_mean.
  const auto [x, steps] = trapezoid_grid(
      kGaussianReach * std::sqrt(e_variance) + reach(),
      {{0, evidence_reach(*this), kFeatureStep * width(e_variance)},
       {-e_mean, student.reach, kFeatureStep * student.width, student.shift},
       {-e_mean, student.wide_reach, kFeatureStep * student.wide_width, student.shift}});
  const Vector zeros = filled_vector(x.size(), 0);
  // These vectors are filled in below, with one entry for each grid point x. `density` is the
  // probability density of x. `shift` and `variance` are the mean and the variance of e - e_mean
  // given x, where e = theta - rho/nu.
  Vector density = zeros, shift = zeros, variance = zeros;
  log_evidence(1 / e_variance, zeros, x, density);
  exponentiate(density);
  moments(1 / e_variance, zeros, x, shift, variance);

  // Each grid point x gets two nodes in rho. They lie one standard deviation below and above the
  // mean of rho, where the mean and the standard deviation are conditional on x.
  const auto rho_mean = law.rho_mean + slope * shift;
  const Vector rho_sd = evaluate(xt::sqrt(square(slope) * variance + rho_variance_given_e));
  const Vector rho_below = evaluate(rho_mean - rho_sd), rho_above = evaluate(rho_mean + rho_sd);
  const auto weight = 0.5 * adapt(steps) * density;
  Nodes nodes{concatenated(weight, weight),
              concatenated(e_mean + adapt(x) + rho_below / nu, e_mean + adapt(x) + rho_above / nu),
              concatenated(rho_below, rho_above),
              {}};
  if (with_theta) {
    const Vector e_shift = evaluate(xt::where(rho_sd > 0, slope * variance / rho_sd, 0.0));
    nodes.theta = concatenated(e_mean + shift - e_shift + rho_below / nu,
                               e_mean + shift + e_shift + rho_above / nu);
  }
  return nodes;
}

}  // namespace tapdyn

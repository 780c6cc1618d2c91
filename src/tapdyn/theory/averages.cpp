// Implements averages.hpp: averages over the effective process of eq. 26, by quadrature.

#include "tapdyn/theory/averages.hpp"

#include <cmath>

#include "tapdyn/numeric/quadrature.hpp"

namespace tapdyn {
namespace {

/// A zero-mean Gaussian variable a z1 + b z2 + c z3, stored as (a, b, c). Here z1, z2 and z3 are
/// independent standard normal variables.
using Gaussian = std::array<double, 3>;

double standard_deviation(const Gaussian& x) { return std::hypot(x[0], x[1], x[2]); }

/// Subtracts from x its projection on `other`, which leaves x independent of `other`. Returns
/// Cov(x, other)/sd(other) for the original x, where sd is the standard deviation.
double regress_out(Gaussian& x, const Gaussian& other) {
  const double sd = standard_deviation(other);
  if (sd == 0) return 0;
  const double along = dot(x, other) / sd;
  axpy(-along / sd, other, x);
  return along;
}

/// The joint distribution of theta and rho_s, conditional on the increment rho_t - rho_s. Here
/// rho_t and rho_s are the fields at the times t and s. operator()(g) returns the distribution for
/// an increment of g standard deviations.
///
/// The two times may have different precisions, t.nu and s.nu. The fields are therefore first
/// rescaled to the common precision `nu`: rho_t by nu/t.nu, and rho_s by nu/s.nu. This leaves each
/// cavity mean, the field divided by its precision, unchanged.
struct GivenIncrement {
  GivenIncrement(double q0, double nu, const FieldLaw& t, const FieldLaw& s, double phi_distance) {
    const double root_q = std::sqrt(q0), phi_sd = std::sqrt(s.c_phi);
    const double along_phi = phi_sd > 0 ? (t.c_phi - s.c_phi - phi_distance) / (2 * phi_sd) : 0;
    Gaussian theta{root_q, 0, 0}, rho{s.kappa * root_q, phi_sd, 0};
    Gaussian increment{(t.kappa - s.kappa) * root_q, along_phi,
                       std::sqrt(std::max(phi_distance - square(along_phi), 0.0))};
    for (std::size_t i = 0; i < rho.size(); ++i) {
      increment[i] = nu / t.nu * (increment[i] + (s.nu - t.nu) / s.nu * rho[i]);
      rho[i] *= nu / s.nu;
    }
    increment_sd = standard_deviation(increment);
    at_one.rho_mean = regress_out(rho, increment);
    at_one.theta_mean = regress_out(theta, increment);
    at_one.theta_along = regress_out(theta, rho);
    at_one.rho_sd = standard_deviation(rho);
    at_one.theta_across = standard_deviation(theta);
  }

  JointGaussian operator()(double g) const {
    return {g * at_one.rho_mean, at_one.rho_sd, g * at_one.theta_mean, at_one.theta_along,
            at_one.theta_across};
  }

  /// Returns the shortest scale in g on which the outer integrand of two_time_distance() varies.
  /// Here g is the increment rho_t - rho_s in units of its standard deviation.
  ///
  /// The integrand varies fastest where m is strongly curved, which happens in a certain interval
  /// of rho or of rho - nu theta. This interval is at least `bend_s` wide at time s, and at least
  /// `bend_t` wide at time t. At fixed g, rho and rho - nu theta are still random, so averaging
  /// over them widens the interval by their standard deviation.
  [[nodiscard]] double narrowest_feature(double nu, double bend_s, double bend_t) const {
    double width = INFINITY;
    for (const auto& [slope, bend] :
         {std::pair(at_one.rho_mean, bend_s), {at_one.rho_mean + increment_sd, bend_t}}) {
      for (const double pull : {0.0, nu}) {
        const double spread =
            std::hypot(at_one.rho_sd - pull * at_one.theta_along, pull * at_one.theta_across, bend);
        width = std::min(width, spread / std::abs(slope - pull * at_one.theta_mean));
      }
    }
    // At each of the times t and s, m has a strongly curved region, of width bend_t or bend_s. If
    // increment_sd is large, a small change in g moves one region past the other. The integrand
    // then varies on the scale wider/increment_sd in g, so the result must not exceed this scale.
    const double wider = std::max(bend_s, bend_t);
    return increment_sd > 4 * wider ? std::min(width, wider / increment_sd) : width;
  }

  /// The distribution of theta and rho_s when the increment rho_t - rho_s is one standard
  /// deviation. For an increment of g standard deviations, the means are multiplied by g.
  JointGaussian at_one;
  double increment_sd;
};

/// two_time_distance() drops a quadrature node if the node's weight is below this value, because
/// the node would contribute less than the rounding error. Over half of the nodes are dropped. They
/// lie in the corners of the grid, or have a label that the teacher almost never produces.
constexpr double kNegligible = 1e-18;

void drop_light_nodes(Nodes& nodes, double least_weight) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < nodes.weight.size(); ++i) {
    if (nodes.weight[i] < least_weight) continue;
    nodes.weight[kept] = nodes.weight[i];
    nodes.y[kept] = nodes.y[i];
    nodes.rho[kept++] = nodes.rho[i];
  }
  for (auto* values : {&nodes.weight, &nodes.y, &nodes.rho}) values->resize(kept);
}

}  // namespace

Denoised::Denoised(const Likelihood& likelihood, double nu, Vector field, ConstSpan y)
    : rho(std::move(field)), m(empty_vector(y.size())), dm(empty_vector(y.size())) {
  likelihood.moments(nu, rho, y, m, dm);
}

OneTime one_time(const Likelihood& student, const Likelihood& teacher, const JointGaussian& law,
                 double nu) {
  const Nodes nodes =
      teacher.average_for({student.feature_width(nu), student.feature_reach(nu)}, law, nu, true);
  return {{evaluate(adapt(nodes.weight) / sum(nodes.weight))},
          to_vector(nodes.theta),
          {student, nu, to_vector(nodes.rho), nodes.y}};
}

// The expectation is computed as two nested integrals. The outer integral is over the increment
// rho_t - rho_s between the two fields. For a fixed increment, rho_t follows from rho_s, so the
// inner integral is an ordinary average over theta, y and the single field rho_s.
double two_time_distance(const Likelihood& student, const Likelihood& teacher, double q0,
                         const Recursion::Step& t, const Recursion::Step& s, double phi_distance) {
  // The times t and s may have different values of nu. We use the larger value, because m_nu then
  // varies on the shorter scale, which the quadrature must resolve.
  const double nu = std::max(t.from.nu, s.from.nu);
  const GivenIncrement law(q0, nu, t.from, s.from, phi_distance);
  // If nu differs between the two times by more than this factor, each time gets its own quadrature
  // nodes in the region where its m_nu is strongly curved. Otherwise one grid serves both times: it
  // covers the wider of the two regions, with the spacing that the narrower region needs. Such a
  // shared grid would have millions of nodes if nu changed a thousandfold, as VAMP's nu can under
  // an update share.
  constexpr double kFarApart = 4;
  const double least_nu = std::min(t.from.nu, s.from.nu), reach = student.feature_reach(least_nu);
  const bool far_apart = nu > kFarApart * least_nu;
  Bend bends{student.feature_width(nu), reach};
  if (far_apart) {
    bends = {student.feature_width(nu), student.feature_reach(nu), 0,
             student.feature_width(least_nu), reach};
  }
  const auto inner = [&](double g) {
    bends.shift = law.increment_sd * g / nu;
    Nodes nodes = teacher.average_for(bends, law(g), nu, false);
    drop_light_nodes(nodes, kNegligible * std::exp(g * g / 2));
    const auto denoised = [&](const Recursion::Step& step, double shift) {
      return Denoised(step.opening != nullptr ? *step.opening : student, step.from.nu,
                      evaluate(step.from.nu / nu * (adapt(nodes.rho) + shift)), nodes.y);
    };
    const Denoised at_t = denoised(t, law.increment_sd * g), at_s = denoised(s, 0);
    return dot(nodes.weight,
               evaluate(xt::square(t.factor * at_t.gamma(t.eta) - s.factor * at_s.gamma(s.eta))));
  };
  // Returns the absolute error that is allowed in the outer integral, given the integral's value.
  // The term with `rounding` estimates the rounding error of the integrand (f_t - f_s)^2. It is
  // added because no quadrature can be more accurate than its integrand.
  const auto tolerance = [&](double value) {
    constexpr double kAbsolute = 1e-10, kRelative = 1e-5, kRounding = 1e-13;
    const double size = std::max(t.f_f, s.f_f);
    const double rounding = kRounding * std::max(s.factor * std::sqrt(q0) / s.eta, std::sqrt(size));
    return std::min(kAbsolute * size, kRelative * value) + rounding * (std::sqrt(value) + rounding);
  };
  // Returns the width, in rho, of the region in which m is strongly curved at the given step.
  // feature_width() measures this width in rho/nu, so its result is multiplied by `nu`.
  const auto bend_at = [&](const Recursion::Step& step) {
    const double own_nu = far_apart ? step.from.nu : nu;
    return nu * std::min(1 / std::sqrt(own_nu), student.feature_width(own_nu));
  };
  return gaussian_expectation(inner, student.symmetric() && teacher.symmetric(),
                              law.narrowest_feature(nu, bend_at(s), bend_at(t)), tolerance,
                              nu * reach / std::max(bend_at(s), bend_at(t)));
}

}  // namespace tapdyn

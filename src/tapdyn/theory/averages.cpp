// Implements averages.hpp: averages over the effective process of eq. 26, by quadrature.

#include "tapdyn/theory/averages.hpp"

#include <cmath>

#include "tapdyn/numeric/quadrature.hpp"

namespace tapdyn {
namespace {

/// A centred Gaussian variable, as its coefficients on three independent standard normals.
using Gaussian = std::array<double, 3>;

double standard_deviation(const Gaussian& x) { return std::hypot(x[0], x[1], x[2]); }

/// Subtracts from x its projection on `other`. Returns Cov(x, other) over the standard deviation of
/// `other`.
double regress_out(Gaussian& x, const Gaussian& other) {
  const double sd = standard_deviation(other);
  if (sd == 0) return 0;
  const double along = dot(x, other) / sd;
  axpy(-along / sd, other, x);
  return along;
}

/// The joint distribution of theta and rho_s, given that the increment rho_t - rho_s equals g times
/// its standard deviation. Here rho_t and rho_s are the fields at the times t and s. Each field is
/// first multiplied by `nu` over its own time's nu. The two then share one precision, and their
/// cavity means rho/nu are unchanged.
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

  /// Returns the shortest range of g over which the outer integrand of two_time_distance() changes
  /// markedly. m bends, that is, changes its slope, where rho or rho - nu theta crosses a certain
  /// range. That range is at least `bend_s` wide at the time s, and `bend_t` wide at the time t.
  /// The inner average widens it by the standard deviation that rho or rho - nu theta has at fixed
  /// g.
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
    // If the increment is large, a small change in g moves the bend of m at the time t past the
    // bend at the time s. The width of the wider bend sets how quickly the integrand changes there.
    const double wider = std::max(bend_s, bend_t);
    return increment_sd > 4 * wider ? std::min(width, wider / increment_sd) : width;
  }

  JointGaussian at_one;  ///< The law at g = 1. Its means are proportional to g.
  double increment_sd;
};

/// A quadrature node whose weight in the double integral is below this value contributes less than
/// rounding error, and is dropped. Over half of the nodes are dropped: those in the corners of the
/// grid, and those whose label is nearly impossible under the teacher.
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

// The outer integral is over the increment rho_t - rho_s. Given the increment, the inner integral
// is a one-time average.
double two_time_distance(const Likelihood& student, const Likelihood& teacher, double q0,
                         const Recursion::Step& t, const Recursion::Step& s, double phi_distance) {
  const double nu = std::max(t.from.nu, s.from.nu);  // The larger nu gives m the narrower features.
  const GivenIncrement law(q0, nu, t.from, s.from, phi_distance);
  // The quadrature grid must be fine where m bends, at each of the two times. Normally one grid
  // serves both: it has the spacing that the narrower bend needs, over the range of the wider bend.
  // But under an update share VAMP's nu can change a thousandfold, and such a grid would have
  // millions of nodes. So if the two nu differ by more than this factor, each bend gets its own
  // nodes.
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
  // Returns the absolute error allowed in the outer integral, given the integral's value. The last
  // term is the rounding error of a squared difference of two values of f. No quadrature can be
  // more accurate than that.
  const auto tolerance = [&](double value) {
    constexpr double kAbsolute = 1e-10, kRelative = 1e-5, kRounding = 1e-13;
    const double size = std::max(t.f_f, s.f_f);
    const double rounding = kRounding * std::max(s.factor * std::sqrt(q0) / s.eta, std::sqrt(size));
    return std::min(kAbsolute * size, kRelative * value) + rounding * (std::sqrt(value) + rounding);
  };
  // Returns the width of the region in which m is strongly curved, at this step. The likelihood
  // gives that width in units of rho/nu, so we multiply by nu, the larger of the two times' nu.
  const auto bend_at = [&](const Recursion::Step& step) {
    const double own_nu = far_apart ? step.from.nu : nu;
    return nu * std::min(1 / std::sqrt(own_nu), student.feature_width(own_nu));
  };
  return gaussian_expectation(inner, student.symmetric() && teacher.symmetric(),
                              law.narrowest_feature(nu, bend_at(s), bend_at(t)), tolerance,
                              nu * reach / std::max(bend_at(s), bend_at(t)));
}

}  // namespace tapdyn

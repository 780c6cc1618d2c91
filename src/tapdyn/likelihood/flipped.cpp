#include "tapdyn/likelihood/flipped.hpp"

#include <complex>
#include <numbers>

#include "tapdyn/likelihood/families.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {

Flipped::Flipped(std::unique_ptr<Likelihood> unflipped, double flip)
    : unflipped_(std::move(unflipped)), flip_(flip) {
  // The smallest flip probability that is accepted. A label has the probability
  // flip + (1 - 2 flip) Z, where Z is its probability without flips. exponentiate() rounds any Z
  // below e^-650 to 0, and this error is negligible only if `flip` is far larger than e^-650.
  constexpr double kLeastFlip = 1e-100;
  if (!(flip >= kLeastFlip && flip < 0.5)) {
    throw ParameterError("`flip` is {}, but must be 0, or from {} to below 0.5", flip, kLeastFlip);
  }
}

// Flips make m vary on a shorter scale, so this function shrinks the width of the likelihood
// without flips. The width sets the quadrature step, which must be proportional to the distance
// from the real axis to the nearest complex pole of m.
//
// That distance is estimated for the probit likelihood, where a label has the probability Phi(z)
// (see probit.cpp). Without flips, the poles are the zeros of Phi, at the distance 2.8. With flips,
// the poles lie where Phi(z) is about -flip, that is, near z^2/2 = -ln(flip) + i pi. Their distance
// is `poles`, so the width is multiplied by poles/2.8.
double Flipped::feature_width(double nu) const {
  const double poles = std::sqrt(2.0 * std::complex(-std::log(flip_), std::numbers::pi)).imag();
  return unflipped_->feature_width(nu) * poles / 2.8;
}

// Flips add a second place where m changes rapidly: the point at which a label's probability
// without flips has fallen to `flip`. That probability falls at least exponentially, on the scale
// feature_width(). So the range that needs fine quadrature grows by about
// -ln(flip) * feature_width().
double Flipped::feature_reach(double nu) const {
  return unflipped_->feature_reach(nu) + (1 - std::log(flip_)) * unflipped_->feature_width(nu);
}

void Flipped::sample(ConstSpan theta, const RandomStream& noise, Span y) const {
  constexpr std::uint64_t kPastTheNoise = std::uint64_t{1} << 48;
  unflipped_->sample(theta, noise, y);
  Vector u = empty_vector(y.size());
  noise.uniform(u, kPastTheNoise);
  for (std::size_t i = 0; i < y.size(); ++i) y[i] *= u[i] < flip_ ? -1 : 1;
}

double Flipped::log_density(double y, double theta) const {
  return std::log(flip_ + (1 - 2 * flip_) * std::exp(unflipped_->log_density(y, theta)));
}

// The posterior of theta is a mixture of two parts: the posterior without flips, with weight w, and
// the Gaussian prior N(rho/nu, 1/nu), with weight 1 - w.
void Flipped::moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const {
  Vector evidence = empty_vector(rho.size());
  unflipped_->log_evidence(nu, rho, y, evidence);
  exponentiate(evidence);
  unflipped_->moments(nu, rho, y, m, dm);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    const double rest = flip_ / (flip_ + (1 - 2 * flip_) * evidence[i]), w = 1 - rest;
    const double pull = m[i] - rho[i] / nu;
    m[i] -= rest * pull;
    dm[i] = w * dm[i] + rest / nu + w * rest * square(pull);
  }
}

void Flipped::log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const {
  unflipped_->log_evidence(nu, rho, y, out);
  exponentiate(out);
  assign(out, xt::log(flip_ + (1 - 2 * flip_) * adapt(out)));
}

// With flips, a label's probability is a weighted sum of the two labels' probabilities without
// flips. The sum varies no faster than its terms. So the `width` that sets the quadrature step for
// this probability is taken from the likelihood without flips.
Nodes Flipped::average_for(const Bend& student, const JointGaussian& law, double nu,
                           bool with_theta) const {
  const double width = unflipped_->feature_width(1 / square(law.theta_across));
  return average_over_labels(*this, width, student, law, nu, with_theta);
}

}  // namespace tapdyn

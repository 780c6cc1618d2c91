#pragma once

#include "tapdyn/likelihood/likelihood.hpp"

// Base classes for the two families of likelihoods: classification, y = sign(theta + noise), and
// regression, y = theta + noise. The base classes implement sample() and average(). A derived class
// supplies only the parts that depend on its noise: drawing the noise, the density and the moments.

namespace tapdyn {

/// A likelihood in which y depends on theta + noise, and the noise is symmetric about 0.
class NoisyLikelihood : public Likelihood {
 public:
  [[nodiscard]] bool symmetric() const final { return true; }
  [[nodiscard]] double feature_width(double nu) const final { return width(1 / nu); }
  [[nodiscard]] Nodes average(const JointGaussian& law, double nu, bool with_theta) const final {
    return average_for({feature_width(nu)}, law, nu, with_theta);
  }

 protected:
  virtual void draw_noise(const RandomStream& stream, Span noise) const = 0;

  /// Returns the length scale on which the evidence varies. The evidence is E[p(y|theta)] for a
  /// Gaussian theta with the given `variance`, regarded as a function of theta's mean. For example,
  /// if the evidence is Phi(mean/w), with Phi the standard normal distribution function, the result
  /// is w.
  [[nodiscard]] virtual double width(double variance) const = 0;
};

/// Implements Likelihood::average_for() for any teacher with binary labels. `teacher_width` is the
/// length scale on which the probability of a label varies with the mean of theta. It is
/// NoisyLikelihood::width(v), where v is the variance of theta given rho.
Nodes average_over_labels(const Likelihood& teacher, double teacher_width, const Bend& student,
                          const JointGaussian& law, double nu, bool with_theta);

/// The base class of likelihoods with binary labels, y = sign(theta + noise).
class Classification : public NoisyLikelihood {
 public:
  [[nodiscard]] bool binary() const final { return true; }
  void sample(ConstSpan theta, const RandomStream& noise, Span y) const final;
  [[nodiscard]] Nodes average_for(const Bend& student, const JointGaussian& law, double nu,
                                  bool with_theta) const final;
};

/// The base class of likelihoods with real labels, y = theta + noise.
class Regression : public NoisyLikelihood {
 public:
  [[nodiscard]] bool binary() const final { return false; }
  void sample(ConstSpan theta, const RandomStream& noise, Span y) const final;
  [[nodiscard]] Nodes average_for(const Bend& student, const JointGaussian& law, double nu,
                                  bool with_theta) const final;

 protected:
  /// Returns the magnitude of the noise at which integrals over the noise are cut off. For larger
  /// noise values x, both the density p(x) and x^2 p(x) are below 1e-14.
  [[nodiscard]] virtual double reach() const = 0;
};

}  // namespace tapdyn

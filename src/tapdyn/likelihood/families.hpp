#pragma once

#include "tapdyn/likelihood/likelihood.hpp"

// Base classes for the two families of likelihoods: classification, y = sign(theta + noise), and
// regression, y = theta + noise. They implement sample() and average(), so a likelihood of either
// family supplies only its noise, its density and its moments.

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

  /// Let theta be Gaussian with this variance, and consider the evidence E[p(y|theta)] as a
  /// function of theta's mean. Returns the distance in that mean over which the evidence changes
  /// appreciably. The distance is defined so that it is w for the function Phi(mean/w).
  [[nodiscard]] virtual double width(double variance) const = 0;
};

/// Implements Likelihood::average_for() for any teacher with binary labels. `teacher_width` is the
/// width (see NoisyLikelihood::width) of the teacher's evidence at the variance of theta given rho.
Nodes average_over_labels(const Likelihood& teacher, double teacher_width, const Bend& student,
                          const JointGaussian& law, double nu, bool with_theta);

/// y = sign(theta + noise).
class Classification : public NoisyLikelihood {
 public:
  [[nodiscard]] bool binary() const final { return true; }
  void sample(ConstSpan theta, const RandomStream& noise, Span y) const final;
  [[nodiscard]] Nodes average_for(const Bend& student, const JointGaussian& law, double nu,
                                  bool with_theta) const final;
};

/// y = theta + noise.
class Regression : public NoisyLikelihood {
 public:
  [[nodiscard]] bool binary() const final { return false; }
  void sample(ConstSpan theta, const RandomStream& noise, Span y) const final;
  [[nodiscard]] Nodes average_for(const Bend& student, const JointGaussian& law, double nu,
                                  bool with_theta) const final;

 protected:
  /// Where integrals over the noise are cut off. Beyond this size, the noise's density, even times
  /// the noise squared, is below 1e-14.
  [[nodiscard]] virtual double reach() const = 0;
};

}  // namespace tapdyn

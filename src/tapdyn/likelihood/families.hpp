#pragma once

#include "tapdyn/likelihood/likelihood.hpp"

// The two ways in which noise makes a label. Each gives sample() and average(), so a likelihood
// of either family supplies only its noise, its density and its moments.

namespace tapdyn {

/// y depends on theta + noise, and the noise is symmetric about 0.
class NoisyLikelihood : public Likelihood {
 public:
  [[nodiscard]] bool symmetric() const final { return true; }
  [[nodiscard]] double feature_width(double nu) const final { return width(1 / nu); }
  [[nodiscard]] Nodes average(const JointGaussian& law, double nu, bool with_theta) const final {
    return average_for({feature_width(nu)}, law, nu, with_theta);
  }

 protected:
  virtual void draw_noise(const RandomStream& stream, Span noise) const = 0;

  /// The length in theta over which the evidence varies when theta has this variance, on the
  /// scale where Phi(theta/w) has w.
  [[nodiscard]] virtual double width(double variance) const = 0;
};

/// average_for() of any binary teacher, whose evidence under `law` varies over `teacher_width`.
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
  /// The size of noise beyond which its density, even times its square, is below 1e-14.
  [[nodiscard]] virtual double reach() const = 0;
};

}  // namespace tapdyn

#pragma once

#include "tapdyn/likelihood/likelihood.hpp"

namespace tapdyn {

/// A binary likelihood p0 whose label is then flipped with the probability `flip`:
/// p(y|theta) = flip + (1 - 2 flip) p0(y|theta).
/// This likelihood is not log-concave, so m' can exceed 1/nu.
class Flipped final : public Likelihood {
 public:
  Flipped(std::unique_ptr<Likelihood> unflipped, double flip);

  [[nodiscard]] bool binary() const override { return true; }
  [[nodiscard]] bool symmetric() const override { return unflipped_->symmetric(); }
  [[nodiscard]] bool log_concave() const override { return false; }
  [[nodiscard]] double feature_width(double nu) const override;
  [[nodiscard]] double feature_reach(double nu) const override;
  void sample(ConstSpan theta, const RandomStream& noise, Span y) const override;
  [[nodiscard]] double log_density(double y, double theta) const override;
  void moments(double nu, ConstSpan rho, ConstSpan y, Span m, Span dm) const override;
  void log_evidence(double nu, ConstSpan rho, ConstSpan y, Span out) const override;
  [[nodiscard]] Nodes average(const JointGaussian& law, double nu, bool with_theta) const override {
    return average_for({feature_width(nu)}, law, nu, with_theta);
  }
  [[nodiscard]] Nodes average_for(const Bend& student, const JointGaussian& law, double nu,
                                  bool with_theta) const override;

 private:
  std::unique_ptr<Likelihood> unflipped_;
  double flip_;
};

}  // namespace tapdyn

#pragma once

#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// The law of rho(t) = kappa(t) theta + phi(t) at one time (eq. 26). Zeros give rho(0) = 0.
struct Field {
  double ratio = 0;  ///< kappa(t)/kappa, which stays defined where kappa = 0.
  double c_phi = 0;  ///< C_phi(t, t).
};

/// One step of eqs. 27-29.
///
/// Two times are related by D(t, s) = E[(phi(t) - phi(s))^2] in place of C_phi(t, s). The two hold
/// the same information, but D does not cancel as the times draw together.
class EffectiveProcess {
 public:
  /// The likelihood must outlive this.
  EffectiveProcess(const Likelihood& likelihood, const ReplicaSolution& rs)
      : likelihood_(likelihood), rs_(rs) {}

  /// A field, with what one step makes of it.
  struct Step {
    Field from, to;
    double chi;  ///< chi(t) of eq. 29, where `to` is the field at t.
  };
  [[nodiscard]] Step step(const Field& from) const;

  /// D(t + 1, s + 1) from D(t, s), for the steps that leave t and s.
  [[nodiscard]] double next_distance(const Step& t, const Step& s, double distance) const;

  [[nodiscard]] Field fixed_point() const { return {1, rs_.kappa}; }
  [[nodiscard]] double kappa(const Field& field) const { return rs_.kappa * field.ratio; }

  /// Delta(t, s) = E[(rho(t) - rho(s))^2] of eq. 30, from D(t, s).
  [[nodiscard]] double delta(const Field& t, const Field& s, double distance) const {
    return distance + rs_.q * square(kappa(t) - kappa(s));
  }

 private:
  /// Eq. 28, from E[gamma(t) gamma(s)] and kappa(t) kappa(s)/kappa^2.
  [[nodiscard]] double c_phi(double gamma_gamma, double ratio_ratio) const;

  const Likelihood& likelihood_;
  ReplicaSolution rs_;
};

}  // namespace tapdyn

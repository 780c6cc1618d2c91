#pragma once

#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// The law of rho = kappa theta + phi at one time (eq. 26), and the nu that it is denoised with.
struct FieldLaw {
  double kappa = 0, c_phi = 0, nu = 0;
};

/// How the iterates are renewed. The default is the paper's: all sites at once, in full.
struct Schedule {
  double damping = 0;       ///< The share of the old rho and nu that a step keeps, in [0, 1).
  double update_share = 1;  ///< The chance that a site renews its gamma in a step, in (0, 1].

  [[nodiscard]] bool plain() const { return damping == 0 && update_share == 1; }
  bool operator==(const Schedule&) const = default;
  void check() const;  ///< Throws InputError for a value out of range.
};

/// An algorithm has diverged once the norm of rho is this many times that of its first step.
constexpr double kDivergentGrowth = 1e8;

/// How an algorithm that keeps the fixed matrix departs from eq. 15. Either part may be left out.
struct Variant {
  double (*factor)(const ReplicaSolution& rs, double eta) = nullptr;  ///< It multiplies f.

  /// The student of the step from rho(0) = 0, which is then taken in full under any schedule.
  std::shared_ptr<const Likelihood> opening = {};
};

/// One step of the dynamical functional theory (docs/theory.md), for any algorithm and any
/// teacher. With the fixed matrix and the student as the teacher, it is eqs. 27-29.
///
/// Two times are related by E[(phi(t) - phi(s))^2] in place of C_phi(t, s). The two hold the same
/// information, but this distance does not cancel as the times draw together.
class Recursion {
 public:
  /// The fixed matrix that `rs` defines, and VAMP. Likelihoods and spectrum must outlive this.
  Recursion(const Likelihood& student, const Teacher& teacher, const ReplicaSolution& rs,
            Variant variant = {});
  Recursion(const Likelihood& student, const Teacher& teacher, const Spectrum& spectrum);

  /// What one step makes of a field. f = m/eta - rho is the new value of a site that is renewed,
  /// and gamma the value that it holds; they are the same unless some sites are left out.
  struct Step {
    FieldLaw from = {}, to = {};  ///< `to` is the law of A gamma, before any damping.
    double eta = 0;               ///< E[m'], which eq. 29 calls chi(t).
    double f_f = 0, theta_gamma = 0, gamma_gamma = 0;  ///< E[f^2], E[theta gamma], E[gamma^2]
    double ratio = 0;        ///< kappa(t)/kappa of eq. 27, which stays defined where kappa = 0.
    ReplicaSolution a = {};  ///< The matrix A of this step.
    double a_slope2 = 0;     ///< For VAMP, tr (dA/d lambda)^2/N.
    double factor = 1;       ///< A Variant's, which the moments above include.
    const Likelihood* opening = nullptr;  ///< A Variant's, if this is its first step.
  };

  /// rho(0) = 0.
  [[nodiscard]] FieldLaw start() const { return {0, 0, spectrum_ != nullptr ? 1 / q_ : fixed_.nu}; }

  /// A step in which each site is renewed with probability `share`, and else keeps the gamma of
  /// the step `before`. Throws RunError if the algorithm diverges.
  [[nodiscard]] Step step(const FieldLaw& from, double share, const Step& before) const;
  [[nodiscard]] Step step(const FieldLaw& from) const;

  /// A step's second half: it chooses A, and fills in what A makes of gamma.
  [[nodiscard]] Step through_matrix(Step now) const;

  /// The two halves of a step at two times, in squared distances: from phi to f, and from gamma to
  /// the next phi. next_distance() is both, for steps that renew every site.
  [[nodiscard]] double f_distance(const Step& t, const Step& s, double phi_distance) const;
  [[nodiscard]] double phi_distance(const Step& t, const Step& s, double gamma_distance) const;
  [[nodiscard]] double next_distance(const Step& t, const Step& s, double distance) const {
    return phi_distance(t, s, f_distance(t, s, distance));
  }

  /// Delta(t, s) = E[(rho(t) - rho(s))^2] of eq. 30, from the squared distance of the phis.
  [[nodiscard]] double delta(const FieldLaw& t, const FieldLaw& s, double distance) const {
    return distance + q0() * square(t.kappa - s.kappa);
  }

  /// C_rho(t, t), by eq. 26.
  [[nodiscard]] double variance(const FieldLaw& field) const {
    return field.c_phi + q0() * square(field.kappa);
  }

  [[nodiscard]] const Likelihood& student() const { return student_; }
  [[nodiscard]] const Teacher& teacher() const { return teacher_; }
  [[nodiscard]] double q0() const { return teacher_.scale * q_; }  ///< The variance of theta.

 private:
  void choose_matrix(Step& step) const;

  const Likelihood& student_;
  Teacher teacher_;
  double q_;
  ReplicaSolution fixed_;
  Variant variant_;
  const Spectrum* spectrum_ = nullptr;  ///< Null for the fixed matrix.
};

}  // namespace tapdyn

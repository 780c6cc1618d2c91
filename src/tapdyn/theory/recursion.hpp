// One step of the dynamical functional theory: eqs. 27-29, extended to VAMP and to other teachers.
//
// The student is the model that the algorithm assumes, and the teacher is the model that draws the
// data. In the paper the two are the same. docs/theory.md derives the extension.

#pragma once

#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// The law of rho = kappa theta + phi at one time (eq. 26), where phi ~ N(0, c_phi), and the nu
/// with which m_nu is evaluated at that time.
struct FieldLaw {
  double kappa = 0, c_phi = 0, nu = 0;
};

/// The damping and the share of sites that a step updates. The default, the "plain" schedule, is
/// the paper's: every site is updated in every step, without damping.
struct Schedule {
  double damping = 0;       ///< The share of the old rho and nu that a step keeps, in [0, 1).
  double update_share = 1;  ///< The chance that a site renews its gamma in a step, in (0, 1].

  [[nodiscard]] bool plain() const { return damping == 0 && update_share == 1; }
  bool operator==(const Schedule&) const = default;
  void check() const;  ///< Throws InputError for a value out of range.
};

/// An algorithm has diverged once the norm of rho is this many times that of its first step.
constexpr double kDivergentGrowth = 1e8;

/// How an algorithm that keeps the fixed matrix, such as the pinned one, departs from eq. 15.
/// Either member may be null.
struct Variant {
  /// Gives a number by which f of eq. 16 is multiplied.
  double (*factor)(const ReplicaSolution& rs, double eta) = nullptr;

  /// The likelihood that replaces the student's in the first step, from rho(0) = 0. If this is set,
  /// the first step is undamped and renews every site, under any schedule.
  std::shared_ptr<const Likelihood> opening = {};
};

/// One step of the dynamical functional theory (docs/theory.md), for any algorithm and any
/// teacher. With the fixed matrix and the student as the teacher, it is eqs. 27-29.
///
/// The class describes a pair of times t and s by the squared distance E[(phi(t) - phi(s))^2]
/// instead of the covariance C_phi(t, s). The two hold the same information. But as the run
/// converges, phi(t) and phi(s) become nearly equal, and a distance computed from covariances would
/// lose its digits to rounding.
class Recursion {
 public:
  /// The first constructor is for the fixed matrix that `rs` defines, and the second is for VAMP.
  /// The likelihoods and the spectrum must outlive the Recursion.
  Recursion(const Likelihood& student, const Teacher& teacher, const ReplicaSolution& rs,
            Variant variant = {});
  Recursion(const Likelihood& student, const Teacher& teacher, const Spectrum& spectrum);

  /// The averages that one step computes, starting from a field with the distribution `from`. f =
  /// m/eta - rho is the new value of a site that the step updates, and gamma is the value that a
  /// site holds after the step. If every site is updated, gamma = f.
  struct Step {
    FieldLaw from = {}, to = {};  ///< `to` is the law of A gamma, before any damping.
    double eta = 0;               ///< E[m'], which eq. 29 calls chi(t).
    double f_f = 0, theta_gamma = 0, gamma_gamma = 0;  ///< E[f^2], E[theta gamma], E[gamma^2]
    double ratio = 0;        ///< kappa(t)/kappa of eq. 27, which stays defined where kappa = 0.
    ReplicaSolution a = {};  ///< The matrix A of this step.
    double a_slope2 = 0;     ///< For VAMP, tr (dA/d lambda)^2/N.
    double factor = 1;       ///< The value of Variant::factor, which the moments above include.
    const Likelihood* opening = nullptr;  ///< Variant::opening in the first step; else null.
  };

  /// The law of rho(0) = 0, with the algorithm's first nu.
  [[nodiscard]] FieldLaw start() const { return {0, 0, spectrum_ != nullptr ? 1 / q_ : fixed_.nu}; }

  /// A step in which each site is renewed with probability `share`, and else keeps the gamma of
  /// the step `before`. Throws RunError if the algorithm diverges.
  [[nodiscard]] Step step(const FieldLaw& from, double share, const Step& before) const;
  [[nodiscard]] Step step(const FieldLaw& from) const;

  /// The second half of a step. From eta and gamma's moments in `now`, it chooses A and computes
  /// the law of A gamma (eqs. 27 and 28).
  [[nodiscard]] Step through_matrix(Step now) const;

  /// These three functions are eqs. 28 and 29 for two steps t and s. The "distance" of a quantity x
  /// means E[(x(t) - x(s))^2].
  ///
  /// f_distance() computes the distance of f from that of phi. phi_distance() computes the distance
  /// of the next phi from that of gamma. next_distance() applies both in turn, which is correct
  /// only if the steps update every site, so that gamma = f.
  [[nodiscard]] double f_distance(const Step& t, const Step& s, double phi_distance) const;
  [[nodiscard]] double phi_distance(const Step& t, const Step& s, double gamma_distance) const;
  [[nodiscard]] double next_distance(const Step& t, const Step& s, double distance) const {
    return phi_distance(t, s, f_distance(t, s, distance));
  }

  /// Delta(t, s) = E[(rho(t) - rho(s))^2] of eq. 30, where `distance` is E[(phi(t) - phi(s))^2].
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
  /// Sets step.a: to the fixed matrix, or to VAMP's A(t) for the step's eta (eq. A.1).
  void choose_matrix(Step& step) const;

  const Likelihood& student_;
  Teacher teacher_;
  double q_;
  ReplicaSolution fixed_;
  Variant variant_;
  const Spectrum* spectrum_ = nullptr;  ///< Null for the fixed matrix.
};

}  // namespace tapdyn

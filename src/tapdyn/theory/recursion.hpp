// One step of the dynamical functional theory: eqs. 27-29, extended to VAMP and to a teacher that
// differs from the student.
//
// The student is the model that the algorithm assumes, and the teacher is the model that draws the
// data. In the paper the two are the same. docs/theory.md derives the extension.

#pragma once

#include "tapdyn/theory/replica.hpp"

namespace tapdyn {

/// The distribution of the field at one time: rho = kappa theta + phi, with phi ~ N(0, c_phi)
/// (eq. 26). `nu` is the precision that m_nu uses at that time.
struct FieldLaw {
  double kappa = 0, c_phi = 0, nu = 0;
};

/// Says how each step is applied: with how much damping, and to what share of the sites. The
/// default values give the paper's schedule, which we call "plain": every step updates every site,
/// without damping.
struct Schedule {
  /// The weight of the old rho and nu in a damped step, in [0, 1).
  double damping = 0;
  /// The probability that a step recomputes gamma_i at a given site i, in (0, 1].
  double update_share = 1;

  [[nodiscard]] bool plain() const { return damping == 0 && update_share == 1; }
  bool operator==(const Schedule&) const = default;
  /// Throws InputError if `damping` or `update_share` is outside its allowed range.
  void check() const;
};

/// A run counts as diverged once the norm of rho exceeds this multiple of the norm of rho(1).
constexpr double kDivergentGrowth = 1e8;

/// Describes a modified form of the fixed-matrix algorithm (eq. 15), such as the pinned algorithm.
/// A null member means that the corresponding modification is not made.
struct Variant {
  /// A function that returns the factor by which the modified algorithm multiplies f of eq. 16.
  double (*factor)(const ReplicaSolution& rs, double eta) = nullptr;

  /// A likelihood that is used instead of the student's in the first step, which starts from
  /// rho(0) = 0. If `opening` is set, the first step is also undamped and updates every site,
  /// whatever the run's schedule is.
  std::shared_ptr<const Likelihood> opening = {};
};

/// Computes one step of the dynamical functional theory (docs/theory.md), for any algorithm and any
/// teacher. For the fixed-matrix algorithm and a matched model, the step is eqs. 27-29.
///
/// The class describes a pair of times t and s by the squared distance E[(phi(t) - phi(s))^2]
/// instead of the covariance C_phi(t, s). The two hold the same information. But as the run
/// converges, phi(t) and phi(s) become nearly equal, and a distance computed from covariances would
/// lose its digits to rounding.
class Recursion {
 public:
  /// The first constructor gives the theory of the fixed-matrix algorithm, whose matrix A is
  /// defined by `rs`. The second gives the theory of VAMP. The likelihoods and the spectrum must
  /// outlive the Recursion.
  Recursion(const Likelihood& student, const Teacher& teacher, const ReplicaSolution& rs,
            Variant variant = {});
  Recursion(const Likelihood& student, const Teacher& teacher, const Spectrum& spectrum);

  /// The averages that one step of the theory computes. A site that the step updates sets its gamma
  /// to f = m/eta - rho, and any other site keeps its previous gamma. So gamma = f if every site is
  /// updated.
  struct Step {
    /// `from` is the distribution of the field before the step. `to` is the distribution of the new
    /// field A gamma, before any damping is applied.
    FieldLaw from = {}, to = {};
    /// The mean posterior variance E[m'], which eq. 29 calls chi(t).
    double eta = 0;
    double f_f = 0, theta_gamma = 0, gamma_gamma = 0;  ///< E[f^2], E[theta gamma], E[gamma^2]
    /// The ratio kappa(t)/kappa in eq. 27. It is computed as E[theta gamma]/(q0 lambda), and so is
    /// defined even if kappa is 0.
    double ratio = 0;
    /// The numbers that define this step's matrix A, such as lambda and sigma_a2.
    ReplicaSolution a = {};
    /// tr (dA/d lambda)^2/N, which measures how fast A changes with lambda. It is set only for
    /// VAMP.
    double a_slope2 = 0;
    /// The factor by which the algorithm multiplies f in this step (see Variant::factor). The
    /// members f_f, theta_gamma and gamma_gamma already include this factor.
    double factor = 1;
    /// The likelihood that replaces the student's in this step, or null if there is none. Only a
    /// first step can have one (see Variant::opening).
    const Likelihood* opening = nullptr;
  };

  /// Returns the distribution of the initial field rho(0) = 0, together with the initial nu.
  [[nodiscard]] FieldLaw start() const { return {0, 0, spectrum_ != nullptr ? 1 / q_ : fixed_.nu}; }

  /// Computes one step from a field with the distribution `from`. Each site is updated with
  /// probability `share`, and otherwise keeps its gamma from the previous step, `before`. The
  /// overload without `share` updates every site. Throws RunError if the recursion diverges.
  [[nodiscard]] Step step(const FieldLaw& from, double share, const Step& before) const;
  [[nodiscard]] Step step(const FieldLaw& from) const;

  /// Performs the second half of a step, the multiplication by A. `now` must already hold eta and
  /// the moments of gamma. Returns `now` with the matrix A and the distribution of A gamma filled
  /// in (eqs. 27 and 28).
  [[nodiscard]] Step through_matrix(Step now) const;

  /// These three functions evaluate eqs. 28 and 29 for a pair of steps t and s. Write
  /// D[x] = E[(x(t) - x(s))^2] for any quantity x.
  ///
  /// - f_distance() takes D[phi] of the steps' input fields, and returns D[f].
  /// - phi_distance() takes D[gamma], and returns D[phi] of the steps' output fields.
  /// - next_distance() calls the two in turn. It assumes gamma = f, which is true only if the
  ///   steps update every site.
  [[nodiscard]] double f_distance(const Step& t, const Step& s, double phi_distance) const;
  [[nodiscard]] double phi_distance(const Step& t, const Step& s, double gamma_distance) const;
  [[nodiscard]] double next_distance(const Step& t, const Step& s, double distance) const {
    return phi_distance(t, s, f_distance(t, s, distance));
  }

  /// Delta(t, s) = E[(rho(t) - rho(s))^2] of eq. 30, where `distance` is E[(phi(t) - phi(s))^2].
  [[nodiscard]] double delta(const FieldLaw& t, const FieldLaw& s, double distance) const {
    return distance + q0() * square(t.kappa - s.kappa);
  }

  /// Returns C_rho(t, t), the variance of a field rho with the distribution `field` (eq. 26).
  [[nodiscard]] double variance(const FieldLaw& field) const {
    return field.c_phi + q0() * square(field.kappa);
  }

  [[nodiscard]] const Likelihood& student() const { return student_; }
  [[nodiscard]] const Teacher& teacher() const { return teacher_; }
  /// Returns the true variance of one theta_i, that is, its variance under the teacher.
  [[nodiscard]] double q0() const { return teacher_.scale * q_; }

 private:
  /// Sets step.a, which describes the step's matrix A. The fixed-matrix algorithm always uses the
  /// same matrix. VAMP's matrix is computed from step.eta and step.from.nu (eq. A.1).
  void choose_matrix(Step& step) const;

  const Likelihood& student_;
  Teacher teacher_;
  double q_;
  ReplicaSolution fixed_;
  Variant variant_;
  /// The eigenvalues of the covariance, which only VAMP needs. The pointer is null for the
  /// fixed-matrix algorithm.
  const Spectrum* spectrum_ = nullptr;
};

}  // namespace tapdyn

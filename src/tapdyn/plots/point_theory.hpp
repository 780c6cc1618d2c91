// The theory at infinite N for a given setting, computed in memory for figures and tables.

#pragma once

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/sweep/point.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// The theory at infinite N for the settings of one point of a sweep. It uses only the point's
/// settings, and never its measurements.
class PointTheory {
 public:
  explicit PointTheory(const Point& point) : PointTheory(point, point.alpha, point.truth().flip) {}

  /// Uses the point's model, but with the given alpha, and with `teacher_flip` as the probability
  /// that the teacher flips a label.
  PointTheory(const Point& point, double alpha, double teacher_flip);

  /// Builds the theory for `model` at the given alpha. If `true_replica` is true, the fixed matrix
  /// A comes from the replica solution for the model's actual teacher. Otherwise A comes from the
  /// replica solution that assumes that the student's model made the data.
  PointTheory(const InstanceSpec& model, double alpha, bool true_replica);

  /// of() returns the theory's recursion for the named algorithm. fixed() and vamp() return the
  /// recursions of the fixed-matrix algorithm and of VAMP. A Recursion refers to this PointTheory,
  /// so the PointTheory must outlive it.
  [[nodiscard]] Recursion of(std::string_view algorithm,
                             const Json& settings = Json::object()) const {
    return find_algorithm(algorithm).theory(*student_, teacher(), {rs_, spectrum_.get(), settings});
  }
  [[nodiscard]] Recursion fixed() const { return {*student_, teacher(), rs_}; }
  [[nodiscard]] Recursion vamp() const { return {*student_, teacher(), *spectrum_}; }

  /// The next four functions return the rates, xi, the log evidence (the logarithm of the marginal
  /// likelihood) and chi. All are evaluated at the replica solution, even if a run that starts from
  /// rho = 0 ends at another fixed point.
  [[nodiscard]] Rates replica_rates() const { return convergence_rates(*student_, rs_); }
  [[nodiscard]] double replica_xi() const { return xi(*student_, rs_); }
  [[nodiscard]] double log_evidence() const;
  [[nodiscard]] double chi() const { return rs_.chi; }
  [[nodiscard]] const Likelihood& student() const { return *student_; }

 private:
  [[nodiscard]] Teacher teacher() const { return {*truth_, scale_}; }

  std::unique_ptr<Likelihood> student_, truth_;
  double scale_;
  std::unique_ptr<Spectrum> spectrum_;
  ReplicaSolution rs_;
};

/// Returns the result of find_limit(), for a figure that cannot be drawn without a limit. Throws
/// RunError if the recursion has none.
Limit settled_limit(const Recursion& recursion, const Schedule& schedule = {});

}  // namespace tapdyn

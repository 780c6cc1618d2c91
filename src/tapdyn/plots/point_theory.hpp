// The theory at infinite N for a given setting, computed in memory for figures and tables.

#pragma once

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/sweep/point.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// The theory at infinite N for a point's parameters. It never sees the point's readings.
class PointTheory {
 public:
  explicit PointTheory(const Point& point) : PointTheory(point, point.alpha, point.truth().flip) {}

  /// The point's model at another alpha, and with another chance of the teacher's flips.
  PointTheory(const Point& point, double alpha, double teacher_flip);

  /// With `true_replica`, a fixed matrix is that of the teacher's replica solution.
  PointTheory(const InstanceSpec& model, double alpha, bool true_replica);

  /// The recursion of a named algorithm, of the fixed matrix, or of VAMP. Each refers to this
  /// PointTheory, which must outlive it.
  [[nodiscard]] Recursion of(std::string_view algorithm,
                             const Json& settings = Json::object()) const {
    return find_algorithm(algorithm).theory(*student_, teacher(), {rs_, spectrum_.get(), settings});
  }
  [[nodiscard]] Recursion fixed() const { return {*student_, teacher(), rs_}; }
  [[nodiscard]] Recursion vamp() const { return {*student_, teacher(), *spectrum_}; }

  /// The rates, xi, the log evidence and chi at the replica solution, whether or not a run from rho
  /// = 0 ends there.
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

/// find_limit(), for a figure that needs one. Throws RunError if there is none.
Limit settled_limit(const Recursion& recursion, const Schedule& schedule = {});

}  // namespace tapdyn

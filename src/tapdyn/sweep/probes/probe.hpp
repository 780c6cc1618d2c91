// The interface of the probes. A probe measures one run, and adds named numbers to its readings
// (sweep/point.hpp).

#pragma once

#include <string_view>

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"
#include "tapdyn/comparison/window.hpp"
#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/sweep/point.hpp"
#include "tapdyn/theory/rates.hpp"

namespace tapdyn {

/// One run, as the probes see it. The objects that the members refer to must outlive the Trial.
struct Trial {
  const EnsembleSpec& spec;
  const ArrayReader& instance;
  const Likelihood& likelihood;
  ReplicaSolution rs;
  Rates rates;

  // The trajectory and the prediction of it, for the probes that need them.
  MatrixView rho = {}, c_rho = {};
  ConstSpan kappa = {}, delta = {};

  /// The limit that the run's theory reaches. Every member is empty if the theory never settles.
  struct Ending {
    std::optional<LateTheory> late;
    std::vector<double> mse, leave_one_out = {};
  };

  // If these three are left out, the teacher is the student, the limit is the replica solution, and
  // the last nu is the replica solution's.
  std::optional<Teacher> teacher = {};
  std::optional<Ending> ending = {};
  std::optional<double> last_nu = {};  ///< The nu at the end of the trajectory.
  Schedule schedule = {};
  ConstSpan nu = {}, nu_measured = {};  ///< nu(t) from t = 0: as predicted, and in the run.

  [[nodiscard]] Teacher truth() const { return teacher.value_or(Teacher{likelihood}); }
  [[nodiscard]] Ending limit() const {
    return ending.value_or(Ending{LateTheory{rates, rates.rate()}, {rs.chi}});
  }
  /// Throws InputError if the run has another teacher than the student. A probe calls this if its
  /// prediction needs the two to be the same.
  void require_matched(std::string_view probe) const;

  [[nodiscard]] ConstSpan y() const { return instance.array("y").flat(); }
  [[nodiscard]] ConstSpan theta() const { return instance.array("theta").flat(); }
  [[nodiscard]] Denoiser denoiser() const { return {likelihood, y()}; }
  [[nodiscard]] std::size_t steps() const { return rho.rows - 1; }
  [[nodiscard]] double size() const { return static_cast<double>(spec.samples); }

  /// C_phi(t, s), from eq. 26.
  [[nodiscard]] double c_phi(std::size_t t, std::size_t s) const {
    return c_rho(t, s) - truth().scale * rs.q * kappa[t] * kappa[s];
  }

  /// phi(t) = rho(t) - kappa(t) theta, with the theory's kappa(t).
  [[nodiscard]] Vector phi(std::size_t t) const;

  /// Returns the instance's covariance K. Some ensembles draw their random rotation only as it is
  /// used (ensemble/rotated.hpp). For those, the objects from two calls need not represent the same
  /// matrix.
  [[nodiscard]] std::unique_ptr<Covariance> open(Lambdas lambdas) const;
  [[nodiscard]] std::unique_ptr<Spectrum> spectrum() const;
};

/// A named measurement of one run. The comment on each probe's function lists the readings that it
/// adds.
struct Probe {
  std::string_view name;
  void (*take)(const Trial&, Readings&);

  /// Whether the probe reads what iterate and dft-theory wrote. The other probes need K itself,
  /// perhaps for several runs, and so run the algorithms in their own process.
  bool needs_trajectory;
};

/// Throws InputError for an unknown name.
const Probe& find_probe(std::string_view name);

/// A run of the fixed-matrix algorithm to its end, with its last field.
struct FixedPoint {
  Outcome outcome;
  Vector rho;
};
FixedPoint find_fixed_point(const Trial& trial, Covariance& covariance,
                            const IterationOptions& options);

/// Options that run an algorithm to its fixed point. The run stops once the relative change of rho
/// in a step is about a hundred times the rounding error.
constexpr IterationOptions kToRounding{.steps = 1000, .tolerance = 1e-13};

/// The diagonal of E = f'_eta(rho, y) = m'/eta - 1 (eq. A.4), whose mean is 0.
Vector slope_of_f(const Trial& trial, ConstSpan rho);

}  // namespace tapdyn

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

/// The data of one run that a probe can use: the instance, the replica solution and, if they were
/// loaded, the iterates and their theory. A Trial does not own the objects that it refers to, so
/// they must outlive it.
struct Trial {
  const EnsembleSpec& spec;
  const ArrayReader& instance;
  const Likelihood& likelihood;
  ReplicaSolution rs;
  Rates rates;

  // `rho` holds the run's fields rho(t), one in each row. `c_rho`, `kappa` and `delta` are the
  // theory's predictions. All four are empty unless one of the probes needs the run's iterates.
  MatrixView rho = {}, c_rho = {};
  ConstSpan kappa = {}, delta = {};

  /// The theory's predictions at the fixed point that it reaches: the rates, the squared error of
  /// m, and the leave-one-out error. Every member is empty if the theory reaches no fixed point.
  struct Ending {
    std::optional<LateTheory> late;
    std::vector<double> mse, leave_one_out = {};
  };

  // The next three members are optional. Without `teacher`, the model is matched. Without `ending`,
  // the theory's limit is taken to be the replica solution. Without `last_nu`, the replica
  // solution's nu is used.
  std::optional<Teacher> teacher = {};
  std::optional<Ending> ending = {};
  std::optional<double> last_nu = {};  ///< The value of nu after the run's last step.
  Schedule schedule = {};
  /// `nu` holds the theory's prediction of nu(t), and `nu_measured` holds the run's actual nu(t).
  /// Both start at t = 0.
  ConstSpan nu = {}, nu_measured = {};

  [[nodiscard]] Teacher truth() const { return teacher.value_or(Teacher{likelihood}); }
  [[nodiscard]] Ending limit() const {
    return ending.value_or(Ending{LateTheory{rates, rates.rate()}, {rs.chi}});
  }
  /// Throws InputError if the run's teacher differs from its student. A probe calls this function
  /// if its prediction holds only for a matched model.
  void require_matched(std::string_view probe) const;

  [[nodiscard]] ConstSpan y() const { return instance.array("y").flat(); }
  [[nodiscard]] ConstSpan theta() const { return instance.array("theta").flat(); }
  [[nodiscard]] Denoiser denoiser() const { return {likelihood, y()}; }
  [[nodiscard]] std::size_t steps() const { return rho.rows - 1; }
  [[nodiscard]] double size() const { return static_cast<double>(spec.samples); }

  /// Returns the theory's C_phi(t, s), computed from its C_rho(t, s) and kappa by eq. 26.
  [[nodiscard]] double c_phi(std::size_t t, std::size_t s) const {
    return c_rho(t, s) - truth().scale * rs.q * kappa[t] * kappa[s];
  }

  /// Returns the noise part of the run's field, phi(t) = rho(t) - kappa(t) theta, using the
  /// theory's kappa(t).
  [[nodiscard]] Vector phi(std::size_t t) const;

  /// Returns the instance's prior covariance. Call this once and reuse the result if several runs
  /// must share one matrix. Some ensembles draw their random rotation lazily, as it is applied to
  /// vectors (ensemble/rotated.hpp), so two calls can return different matrices.
  [[nodiscard]] std::unique_ptr<Covariance> open(Lambdas lambdas) const;
  [[nodiscard]] std::unique_ptr<Spectrum> spectrum() const;
};

/// A named measurement of one run. The comment on each probe's function lists the readings that it
/// adds.
struct Probe {
  std::string_view name;
  void (*take)(const Trial&, Readings&);

  /// Whether the probe reads the output of the programs iterate and dft-theory. If false, the probe
  /// works directly with the prior covariance, and makes any runs that it needs itself.
  bool needs_trajectory;
};

/// Returns the probe with the given name. Throws InputError if there is none.
const Probe& find_probe(std::string_view name);

/// The result of find_fixed_point(), which runs the fixed-matrix algorithm until it stops. `rho` is
/// the field after the last step.
struct FixedPoint {
  Outcome outcome;
  Vector rho;
};
FixedPoint find_fixed_point(const Trial& trial, Covariance& covariance,
                            const IterationOptions& options);

/// Options that run an algorithm to its fixed point. The run stops once the relative change of rho
/// in a step is about a hundred times the rounding error.
constexpr IterationOptions kToRounding{.steps = 1000, .tolerance = 1e-13};

/// Returns the derivative of f with respect to rho at each site, m'/eta - 1. These numbers are the
/// diagonal of the matrix E in eq. A.4, and their mean is 0.
Vector slope_of_f(const Trial& trial, ConstSpan rho);

}  // namespace tapdyn

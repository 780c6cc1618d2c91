#pragma once

#include <string_view>

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"
#include "tapdyn/comparison/window.hpp"
#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/sweep/point.hpp"
#include "tapdyn/theory/rates.hpp"

namespace tapdyn {

/// One run, as the probes see it. Whatever it refers to must outlive it.
struct Trial {
  const EnsembleSpec& spec;
  const ArrayReader& instance;
  const Likelihood& likelihood;
  ReplicaSolution rs;
  Rates rates;

  // The trajectory and the prediction of it, for the probes that need them.
  MatrixView rho = {}, c_rho = {};
  ConstSpan kappa = {}, delta = {};

  /// The limit that the run's theory reaches. All of it is empty if that never settles.
  struct Ending {
    std::optional<LateTheory> late;
    std::vector<double> mse, leave_one_out = {};
  };

  // Left out, these are the student, the replica solution and its nu.
  std::optional<Teacher> teacher = {};
  std::optional<Ending> ending = {};
  std::optional<double> last_nu = {};  ///< Of the trajectory.
  Schedule schedule = {};
  ConstSpan nu = {}, nu_measured = {};  ///< nu(t) from t = 0: as predicted, and in the run.

  [[nodiscard]] Teacher truth() const { return teacher.value_or(Teacher{likelihood}); }
  [[nodiscard]] Ending limit() const {
    return ending.value_or(Ending{LateTheory{rates, rates.rate()}, {rs.chi}});
  }
  /// For a probe whose prediction holds only if the student is the teacher.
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

  /// The instance's K. A lazily revealed one is the same matrix only while this object lives.
  [[nodiscard]] std::unique_ptr<Covariance> open(Lambdas lambdas) const;
  [[nodiscard]] std::unique_ptr<Spectrum> spectrum() const;
};

/// A measurement of one run. Each function's file lists the readings that it adds.
struct Probe {
  std::string_view name;
  void (*take)(const Trial&, Readings&);

  /// Whether it reads what iterate and dft-theory wrote. The others need K itself, perhaps several
  /// times over, and so run the algorithms in their own process.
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

/// A change of 1e-13 per step is a hundred times rounding.
constexpr IterationOptions kToRounding{.steps = 1000, .tolerance = 1e-13};

/// The diagonal of E = f'_eta(rho, y) = m'/eta - 1 (eq. A.4), whose mean is 0.
Vector slope_of_f(const Trial& trial, ConstSpan rho);

}  // namespace tapdyn

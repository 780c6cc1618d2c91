// The results of make theory and make sweep, in the one form from which their printed tables, their
// LaTeX and their figures are all made.

#pragma once

#include <cmath>
#include <map>

#include "tapdyn/plots/symbols.hpp"

namespace tapdyn {

enum class Quantity {
  kLateRate,   ///< The factor by which Delta(t, t - 1) shrinks in a late step.
  kLimitRate,  ///< The value that Delta's ratio between steps approaches as t goes to infinity.
  /// The rate fitted to early steps. It replaces the late rate if only early steps can be judged.
  kEarlyRatio,
  kPlateau,  ///< The level at which Delta settles if the fixed point is unstable.
  kMuRho,    ///< The paper's rate of convergence, mu_rho (eq. 33).
  kAt,  ///< The AT value (the left side of eq. 37). The fixed point is stable if it is below 1.
  /// The number of steps until one step changes rho by less than Questions::tolerance times its
  /// norm.
  kSteps,
  kSquaredError,  ///< The squared error of the posterior mean, |m - theta|^2/N.
  kError,         ///< The squared error |m - theta|^2/N, divided by the prior variance of theta.
  /// The probability of predicting the wrong sign for a new input that is distributed like the
  /// training inputs.
  kLeaveOneOut,
  /// The probability of predicting the wrong sign for a new input whose direction is uniformly
  /// random.
  kIsotropic,
  kDelta,  ///< The squared step, Delta(t, t - 1) = |rho(t) - rho(t - 1)|^2/N.
};

/// Returns a quantity's short name, for the heading of a column or a panel. `tolerance` is used
/// only in the name of kSteps, as in "steps to 0.001".
Words heading_of(Quantity quantity, double tolerance);

/// The predicted and measured values of one quantity at one setting. An unknown number is NaN.
struct Value {
  double predicted = NAN;
  double measured = NAN, standard_error = NAN;  ///< The mean over seeds, and its standard error.
  double scatter = NAN;  ///< The standard deviation of the measurement from seed to seed.
};

/// The kind of fixed point that the theory reaches.
enum class Branch {
  kUsual,     ///< A fixed point that is neither kUnstable nor kOtherFixedPoint.
  kUnstable,  ///< An unstable fixed point: its AT value exceeds 1.
  /// A fixed point of a matched model that is not the model's replica solution.
  kOtherFixedPoint,
};

/// The predictions and measurements of all quantities at one setting, with the verdict on them.
struct Result {
  /// The value of each setting, keyed by its name, such as "alpha".
  Json settings = Json::object();
  std::map<Quantity, Value> values = {};
  Branch branch = Branch::kUsual;
  std::string verdict = {}, note = {};

  [[nodiscard]] Value operator[](Quantity quantity) const {
    return values.contains(quantity) ? values.at(quantity) : Value();
  }
};

using Results = std::vector<Result>;

/// Returns whether any result has a number (not NaN) for `quantity`. `part` selects which member of
/// Value is examined, such as &Value::measured.
bool any_has(const Results& results, Quantity quantity, double Value::*part);

/// Splits the settings of several results into two groups. `shared` holds the settings that have
/// the same value in every result. `varying` holds the names of all other settings.
struct SharedSettings {
  explicit SharedSettings(const std::vector<Json>& settings);
  explicit SharedSettings(const Results& results);

  /// Returns only those entries of `settings` that vary between the results.
  [[nodiscard]] Json own_part_of(const Json& settings) const;

  Json shared = Json::object();
  std::vector<std::string> varying;
};

}  // namespace tapdyn

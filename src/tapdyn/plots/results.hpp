// The results of make theory and make sweep, in the one form from which their printed tables, their
// LaTeX and their figures are all made.

#pragma once

#include <cmath>
#include <map>

#include "tapdyn/plots/symbols.hpp"

namespace tapdyn {

enum class Quantity {
  kLateRate,    ///< The factor by which Delta(t, t - 1) shrinks in a late step.
  kLimitRate,   ///< The limit of the late rate for infinite time.
  kEarlyRatio,  ///< Delta's ratio over early steps, where only those can be judged.
  kPlateau,     ///< Delta's level beyond the AT line.
  kMuRho,       ///< Eq. 33.
  kAt,          ///< The left side of eq. 37.
  /// The number of steps until one step changes rho by less than Questions::tolerance times its
  /// norm.
  kSteps,
  kSquaredError,  ///< |m - theta|^2/N.
  kError,         ///< The squared error over the variance of theta.
  kLeaveOneOut,   ///< The share of wrong signs, on new inputs like the training ones.
  kIsotropic,     ///< The share of wrong signs, on new isotropic inputs.
  kDelta,         ///< Delta(t, t - 1).
};

/// A quantity's short name, for the head of a column or a panel. `tolerance` appears in the name of
/// kSteps.
Words heading_of(Quantity quantity, double tolerance);

/// One quantity at one setting. A number that is not known is NaN.
struct Value {
  double predicted = NAN;
  double measured = NAN, standard_error = NAN;  ///< The mean over seeds, and its standard error.
  double scatter = NAN;                         ///< The standard deviation of one instance.
};

/// The kind of fixed point that the theory reaches.
enum class Branch {
  kUsual,            ///< The default: neither of the kinds below.
  kUnstable,         ///< Beyond the AT line.
  kOtherFixedPoint,  ///< The model is matched, but this is not its replica solution.
};

/// All that is known at one setting.
struct Result {
  Json settings = Json::object();  ///< Keyed by the settings' names, as in symbols.hpp.
  std::map<Quantity, Value> values = {};
  Branch branch = Branch::kUsual;
  std::string verdict = {}, note = {};

  [[nodiscard]] Value operator[](Quantity quantity) const {
    return values.contains(quantity) ? values.at(quantity) : Value();
  }
};

using Results = std::vector<Result>;

/// Whether any result has a number for this `part` of the quantity, such as &Value::measured.
bool any_has(const Results& results, Quantity quantity, double Value::*part);

/// Splits the settings of several results into those that all share, with their values, and the
/// names of those that vary.
struct SharedSettings {
  explicit SharedSettings(const std::vector<Json>& settings);
  explicit SharedSettings(const Results& results);

  /// The settings of one object that are not shared.
  [[nodiscard]] Json own_part_of(const Json& settings) const;

  Json shared = Json::object();
  std::vector<std::string> varying;
};

}  // namespace tapdyn

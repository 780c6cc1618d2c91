// Turns a sweep's readings into its results. A result holds the means over seeds, the theory's
// predictions for those means, and a verdict on whether they agree.

#pragma once

#include "tapdyn/plots/results.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// The optional results that the user can request from make sweep or make theory.
struct Questions {
  /// If this is above 0, the results include the number of steps until convergence. As for iterate
  /// --tolerance, a run has converged once a step changes rho by at most this fraction of its norm.
  double tolerance = 0;

  /// The first and the last step to show, if the results are plotted against time.
  std::optional<std::pair<std::size_t, std::size_t>> times = {};
};

/// The default of Questions::tolerance in a sweep.
constexpr double kDefaultTolerance = 1e-3;

/// The Result for one point of a sweep, with the extra details that only the sweep's full table
/// shows.
struct PointResult : Result {
  /// The verdict and its notes as one phrase, such as "agrees with mu_rho; other fixed point".
  std::string remark = {};
  std::string window = {};  ///< The steps to which the rate was fitted, such as "t = 5..37".
  /// The extra error that the verdict allows because a fitted rate is biased at finite N. It is set
  /// only if the verdict would be different without it.
  std::optional<double> deciding_bias = {};
};

/// All the results of a sweep. The sweep's tables and its figure are made from these.
struct SweepResults {
  /// Computes the results of `points`, which must have been measured with the probes "rate" and
  /// "limit". If `asked.times` is set, the probe "errors" is needed too.
  SweepResults(const Points& points, const Questions& asked);

  /// Returns the results of `at_end` as a plain list, which is the form that the tables take.
  [[nodiscard]] Results all_at_end() const { return {at_end.begin(), at_end.end()}; }
  /// Returns the results of `in_time` as one list, ordered by point and then by step.
  [[nodiscard]] Results all_in_time() const;

  /// One result for each point, which describes the point's runs after their last step.
  std::vector<PointResult> at_end;
  /// For each point, one result for each step in Questions::times. Such a result holds Delta and
  /// the squared error of m at its step. This list is empty if no times were requested.
  std::vector<Results> in_time;
};

/// Whether a single step reaches the fixed point, as it does for Gaussian noise if every site is
/// updated without damping. mu_rho and mu_order are then 0, and any computed or fitted rate is
/// rounding error.
bool takes_one_step(const Point& point);

/// Returns whether the prediction for the point's fitted rate equals the reading named `rate`, such
/// as "mu_rho", to within kRateAccuracy.
bool is_compared_with(const Point& point, const std::string& rate);

/// Returns whether the theory predicts that the point's runs end at a fixed point that does not
/// solve the TAP equations.
bool ends_elsewhere(const Point& point);

/// The mean of a reading over seeds; NaN if the point lacks the reading.
Estimate mean_or_nan(const Point& point, const std::string& reading);

}  // namespace tapdyn

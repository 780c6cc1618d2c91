// A sweep's results: means over seeds, their predictions and a verdict, from the seeds' readings.

#pragma once

#include "tapdyn/plots/results.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// What the user asks of a sweep or of the theory, beside the settings.
struct Questions {
  /// The tolerance to which steps are counted, as in iterate --tolerance; 0 for no count.
  double tolerance = 0;

  /// The first and the last time, if time is the axis.
  std::optional<std::pair<std::size_t, std::size_t>> times = {};
};

/// The default of Questions::tolerance in a sweep.
constexpr double kUsualTolerance = 1e-3;

/// A point's Result, and what only the full table shows.
struct PointResult : Result {
  /// The verdict and the notes as one sentence, which also names what the rate was compared with.
  std::string remark = {};
  std::string window = {};                   ///< The times of the fit, as "t = 5..37".
  std::optional<double> deciding_bias = {};  ///< See MeanVerdict::deciding_bias.
};

/// A result for each point. The points need the probes "rate" and "limit".
std::vector<PointResult> results_of(const Points& points, double tolerance);

/// The error and Delta of each point in turn, at each of the times asked for; none if time is not
/// the axis. The points need the probe "errors" too.
Results results_in_time(const Points& points, const Questions& asked);

/// Whether one step reaches the fixed point, as for Gaussian noise under the plain schedule. Both
/// rates are then 0, and any computed or fitted rate is rounding error.
bool takes_one_step(const Point& point);

/// Whether the point's fitted rate is compared with this reading, such as "mu_rho".
bool is_compared_with(const Point& point, const std::string& rate);

/// Whether the limit that the theory reaches fails to solve the TAP equations.
bool ends_elsewhere(const Point& point);

/// The mean of a reading over seeds; NaN if the point lacks the reading.
Estimate mean_or_nan(const Point& point, const std::string& reading);

}  // namespace tapdyn

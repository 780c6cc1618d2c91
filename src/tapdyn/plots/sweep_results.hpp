// A sweep's results: means over seeds, their predictions and a verdict, from the seeds' readings.

#pragma once

#include "tapdyn/plots/results.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// What the user asks of a sweep or of the theory, beside the settings.
struct Questions {
  /// The results include the number of steps until one step changes rho by at most this fraction of
  /// its norm, as for iterate --tolerance. The value 0 turns that count off.
  double tolerance = 0;

  /// The first and the last step to show, if the results are plotted against time.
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

/// Returns the error and Delta of each point in turn, at each step in `asked.times`. The result is
/// empty if no such steps were asked for. The points need the probe "errors" too.
Results results_in_time(const Points& points, const Questions& asked);

/// Whether a single step reaches the fixed point, as it does for Gaussian noise if every site is
/// updated without damping. mu_rho and mu_order are then 0, and any computed or fitted rate is
/// rounding error.
bool takes_one_step(const Point& point);

/// Whether the point's fitted rate is compared with this reading, such as "mu_rho".
bool is_compared_with(const Point& point, const std::string& rate);

/// Whether the limit that the theory reaches fails to solve the TAP equations.
bool ends_elsewhere(const Point& point);

/// The mean of a reading over seeds; NaN if the point lacks the reading.
Estimate mean_or_nan(const Point& point, const std::string& reading);

}  // namespace tapdyn

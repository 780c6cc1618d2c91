#pragma once

#include <functional>
#include <string_view>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// The most steps of an algorithm or of the theory, whose C_rho then takes 200 MB.
constexpr std::size_t kMostSteps = 5000;

struct IterationOptions {
  std::size_t steps = 40;

  /// Stop once |rho(t) - rho(t-1)| <= tolerance |rho(t)|. At 0, take every step.
  double tolerance = 0;

  /// The share of the old iterate that a step keeps, in [0, 1).
  double damping = 0;

  /// The chance that a site renews its gamma in a step, in (0, 1], and the seed of those draws.
  double update_share = 1;
  std::uint64_t seed = 1;

  ConstSpan start = {};  ///< rho(0), if not the algorithm's own.
  double start_nu = 0;   ///< VAMP's nu(0); at 0, it is 1/q.

  /// How many earlier steps Anderson's extrapolation combines with the latest; 0 for none. No
  /// theory describes such a run. It needs an update share of 1.
  std::size_t extrapolate = 0;

  [[nodiscard]] Schedule schedule() const { return {damping, update_share}; }
};

enum class Stop { kStepLimit, kConverged, kDiverged };

/// "step limit", "converged" or "diverged".
std::string_view describe(Stop stop);

/// How a run ended, and its answer.
struct Outcome {
  Stop stop = Stop::kStepLimit;
  std::size_t steps = 0;       ///< Steps taken; a step that diverged does not count.
  double relative_change = 0;  ///< |rho(t) - rho(t-1)|/|rho(t)| at the last of them.
  Vector m = {};               ///< The posterior mean m_nu(rho, y) at the last rho.
  double eta = 0;              ///< The mean posterior variance there.
  double nu = 0;               ///< The cavity precision there (its mean, if it is one per site).
  std::vector<double> nu_by_step = {};  ///< nu(0), nu(1), ..., if the algorithm changes nu.
};

/// Receives rho(0), rho(1), ... in turn. It may be empty.
using Observer = std::function<void(ConstSpan rho)>;

/// Writes the undamped successor of rho into next.
using StepFunction = std::function<void(ConstSpan rho, Span next)>;

/// The loop that the algorithms share: steps rho, damps, and decides when to stop. It leaves the
/// last sound iterate in rho, and fills in the outcome's stop, steps and relative_change.
///
/// If a step also changes `nu`, as VAMP's does, extrapolation moves it together with rho.
///
/// A run has diverged when rho is not finite, or has grown 1e8-fold since the first step.
Outcome run_iteration(const IterationOptions& options, const StepFunction& step,
                      const Observer& observe, Vector& rho, double* nu = nullptr);

}  // namespace tapdyn

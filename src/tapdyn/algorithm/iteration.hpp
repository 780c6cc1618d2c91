#pragma once

#include <functional>
#include <string_view>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/theory/recursion.hpp"

// The loop that the algorithms share, with its options and its result.

namespace tapdyn {

/// The most steps that an algorithm or the theory may take. The matrix C_rho then needs 200 MB.
constexpr std::size_t kMostSteps = 5000;

struct IterationOptions {
  std::size_t steps = 40;

  /// Stop once |rho(t) - rho(t-1)| <= tolerance |rho(t)|. At 0, take every step.
  double tolerance = 0;

  /// Damping, in [0, 1): rho(t) = damping rho(t-1) + (1 - damping) (the undamped update).
  double damping = 0;

  /// `update_share`, in (0, 1], is the probability that a site (one index i) updates its gamma_i in
  /// a step. `seed` seeds the random choice of those sites.
  double update_share = 1;
  std::uint64_t seed = 1;

  ConstSpan start = {};  ///< rho(0). If empty, the algorithm uses its default start.
  double start_nu = 0;   ///< VAMP's nu(0). The value 0 selects the default, 1/q.

  /// How many earlier steps Anderson's extrapolation combines with the latest; 0 turns it off. No
  /// theory describes an extrapolated run. Extrapolation needs an update share of 1.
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
  double relative_change = 0;  ///< |rho(t) - rho(t-1)|/|rho(t)| in the last step.
  Vector m = {};               ///< The posterior mean m_nu(rho, y) at the last rho.
  double eta = 0;  ///< The posterior variance m'_nu at the last rho, averaged over sites.
  double nu = 0;   ///< The final cavity precision (its mean, if each site has its own).
  std::vector<double> nu_by_step = {};  ///< nu(0), nu(1), ..., if the algorithm changes nu.
};

/// A callback that receives rho(0), rho(1), ... in turn. An empty function is allowed.
using Observer = std::function<void(ConstSpan rho)>;

/// One undamped step of an algorithm: computes `next` from `rho`.
using StepFunction = std::function<void(ConstSpan rho, Span next)>;

/// Applies `step` to rho repeatedly, with damping, until a stopping rule of `options` holds or the
/// run diverges. On return, rho is the last iterate that had not diverged. Of the outcome, this
/// function fills in stop, steps, relative_change and nu_by_step.
///
/// If a step also changes `nu`, as VAMP's does, extrapolation moves it together with rho.
///
/// A run has diverged when rho is not finite, or has grown 1e8-fold since the first step.
Outcome run_iteration(const IterationOptions& options, const StepFunction& step,
                      const Observer& observe, Vector& rho, double* nu = nullptr);

}  // namespace tapdyn

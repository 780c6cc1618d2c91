#pragma once

#include <functional>
#include <string_view>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/theory/recursion.hpp"

// The loop that the algorithms share, with its options and its result.

namespace tapdyn {

/// The most steps that an algorithm or the theory may take. With this many steps, the matrix
/// C_rho(t, s) takes 200 MB.
constexpr std::size_t kMostSteps = 5000;

struct IterationOptions {
  std::size_t steps = 40;

  /// The run stops once |rho(t) - rho(t-1)| <= tolerance |rho(t)|. A tolerance of 0 turns this test
  /// off.
  double tolerance = 0;

  /// Damping, in [0, 1): rho(t) = damping rho(t-1) + (1 - damping) (the undamped update).
  double damping = 0;

  /// `update_share`, in (0, 1], is the probability that a site (one index i) updates its gamma_i in
  /// a step. `seed` seeds the random choice of those sites.
  double update_share = 1;
  std::uint64_t seed = 1;

  /// The initial field rho(0). If `start` is empty, the algorithm uses its default start.
  ConstSpan start = {};
  double start_nu = 0;  ///< VAMP's nu(0). The value 0 selects the default, 1/q.

  /// The number of earlier steps that Anderson's extrapolation combines with the latest step. The
  /// value 0 turns extrapolation off. Extrapolation needs an update share of 1, and the theory does
  /// not predict extrapolated runs.
  std::size_t extrapolate = 0;

  [[nodiscard]] Schedule schedule() const { return {damping, update_share}; }
};

enum class Stop { kStepLimit, kConverged, kDiverged };

/// Returns the reason for stopping as text: "step limit", "converged" or "diverged".
std::string_view describe(Stop stop);

/// The result of running an algorithm: why it stopped, and the posterior mean that it found.
struct Outcome {
  Stop stop = Stop::kStepLimit;
  std::size_t steps = 0;       ///< Steps taken; a step that diverged does not count.
  double relative_change = 0;  ///< |rho(t) - rho(t-1)|/|rho(t)| in the last step.
  Vector m = {};               ///< The posterior mean m_nu(rho, y) at the last rho.
  double eta = 0;  ///< The posterior variance m'_nu at the last rho, averaged over sites.
  /// The cavity precision nu at the end of the run. If each site has its own nu, as in expectation
  /// propagation, this is the mean over the sites.
  double nu = 0;
  std::vector<double> nu_by_step = {};  ///< nu(0), nu(1), ..., if the algorithm changes nu.
};

/// A callback that receives rho(0), rho(1), ... in turn. An empty Observer is never called.
using Observer = std::function<void(ConstSpan rho)>;

/// One undamped step of an algorithm: computes `next` from `rho`.
using StepFunction = std::function<void(ConstSpan rho, Span next)>;

/// Applies `step` to rho repeatedly, with damping, until the run reaches `options.steps`, meets
/// `options.tolerance`, or diverges. A run has diverged when the norm of rho is not finite, or is
/// over 1e8 times the norm after the first step. On return, rho is the last iterate before any
/// divergence.
///
/// If `step` also changes nu, as in VAMP, pass a pointer to that variable as `nu`. Extrapolation
/// then adjusts nu together with rho.
///
/// Only the members stop, steps, relative_change and nu_by_step of the result are filled in.
Outcome run_iteration(const IterationOptions& options, const StepFunction& step,
                      const Observer& observe, Vector& rho, double* nu = nullptr);

}  // namespace tapdyn

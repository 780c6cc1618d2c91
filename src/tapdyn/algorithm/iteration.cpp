#include "tapdyn/algorithm/iteration.hpp"

#include <cmath>

#include "tapdyn/algorithm/anderson.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {

std::string_view describe(Stop stop) {
  if (stop == Stop::kStepLimit) return "step limit";
  return stop == Stop::kConverged ? "converged" : "diverged";
}

Outcome run_iteration(const IterationOptions& options, const StepFunction& step,
                      const Observer& observe, Vector& rho, double* nu) {
  // Extrapolation is used only in steps where the relative change of rho is below this value.
  constexpr double kNearlyLinear = 0.03;
  const double damping = options.damping;
  options.schedule().check();
  if (options.extrapolate > 0 && options.update_share < 1) {
    throw ParameterError(
        "`extrapolate` is {}, but `update_share` is {}: random steps cannot be extrapolated",
        options.extrapolate, options.update_share);
  }
  Anderson anderson(options.extrapolate);
  double constant_nu = 1;
  const bool nu_changes = nu != nullptr;
  if (!nu_changes) nu = &constant_nu;
  if (!options.start.empty()) {
    require_size("the start", rho.size(), options.start);
    std::ranges::copy(options.start, rho.begin());
  }
  Outcome outcome;
  Vector next = empty_vector(rho.size());
  std::vector<double> changes((rho.size() + kBlock - 1) / kBlock);
  double first_norm = 0;
  Progress progress("steps", options.steps);
  const auto note_iterate = [&] {
    if (observe) observe(rho);
    if (nu_changes) outcome.nu_by_step.push_back(*nu);
  };
  note_iterate();
  while (outcome.steps < options.steps && outcome.stop == Stop::kStepLimit) {
    const double last_nu = *nu;
    step(rho, next);
    const double norm = std::sqrt(sum_blocks(rho.size(), [&](std::size_t first, std::size_t n) {
      const ConstSpan before = ConstSpan(rho).subspan(first, n);
      const Span after = Span(next).subspan(first, n);
      if (damping > 0) assign(after, adapt(after) + damping * (adapt(before) - adapt(after)));
      changes[first / kBlock] = squared_distance(before, after);
      return dot(after, after);
    }));
    if (first_norm == 0) first_norm = norm;
    if (!std::isfinite(norm) || norm > kDivergentGrowth * first_norm) {
      outcome.stop = Stop::kDiverged;
      break;
    }
    const double change = std::sqrt(sum(changes));
    outcome.relative_change = change > 0 ? change / norm : 0;
    // With an update share below 1, a step may by chance update no site and leave rho unchanged.
    // Such a step must not be mistaken for convergence.
    const bool idle = options.update_share < 1 && change == 0;
    if (options.tolerance > 0 && change <= options.tolerance * norm && !idle) {
      outcome.stop = Stop::kConverged;
    } else if (options.extrapolate > 0 && change < kNearlyLinear * norm) {
      anderson.extrapolate(rho, last_nu, next, *nu);
    }
    std::swap(rho, next);
    note_iterate();
    progress.set(++outcome.steps);
  }
  return outcome;
}

}  // namespace tapdyn

#include "tapdyn/algorithm/iteration.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/parallel.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {

std::string_view describe(Stop stop) {
  if (stop == Stop::kStepLimit) return "step limit";
  return stop == Stop::kConverged ? "converged" : "diverged";
}

Outcome run_iteration(const IterationOptions& options, const StepFunction& step,
                      const Observer& observe, Vector& rho) {
  constexpr double kMostGrowth = 1e8;
  Outcome outcome;
  Vector next = empty_vector(rho.size());
  std::vector<double> changes((rho.size() + kBlock - 1) / kBlock);
  double first_norm = 0;
  Progress progress("steps", options.steps);
  observe(rho);
  while (outcome.steps < options.steps && outcome.stop == Stop::kStepLimit) {
    step(rho, next);
    const double norm = std::sqrt(sum_blocks(rho.size(), [&](std::size_t first, std::size_t n) {
      const ConstSpan before = ConstSpan(rho).subspan(first, n);
      const Span after = Span(next).subspan(first, n);
      if (options.damping > 0) {
        for (std::size_t i = 0; i < n; ++i) after[i] += options.damping * (before[i] - after[i]);
      }
      changes[first / kBlock] = squared_distance(before, after);
      return dot(after, after);
    }));
    if (first_norm == 0) first_norm = norm;
    if (!std::isfinite(norm) || norm > kMostGrowth * first_norm) {
      outcome.stop = Stop::kDiverged;
      break;
    }
    std::swap(rho, next);
    observe(rho);
    progress.set(++outcome.steps);
    const double change = std::sqrt(sum(changes));
    outcome.relative_change = change > 0 ? change / norm : 0;
    if (options.tolerance > 0 && change <= options.tolerance * norm)
      outcome.stop = Stop::kConverged;
  }
  return outcome;
}

}  // namespace tapdyn

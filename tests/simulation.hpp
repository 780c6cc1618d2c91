#pragma once

#include "support.hpp"
#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/measure/trajectory.hpp"

namespace tapdyn::test {

/// The fixed-matrix algorithm on a problem, with its trajectory kept and measured.
struct Simulation {
  Simulation(Problem& problem, const ReplicaSolution& rs, const IterationOptions& options) {
    outcome =
        run_fixed_matrix(*problem.covariance, {*problem.likelihood, problem.y}, rs, options,
                         [&](ConstSpan now) { rho.insert(rho.end(), now.begin(), now.end()); });
    measured = measure_trajectory({rho.data(), outcome.steps + 1, problem.y.size()}, problem.theta);
  }

  [[nodiscard]] ConstSpan last_rho() const { return ConstSpan(rho).last(outcome.m.size()); }

  std::vector<double> rho;
  Outcome outcome;
  Measurement measured;
};

}  // namespace tapdyn::test

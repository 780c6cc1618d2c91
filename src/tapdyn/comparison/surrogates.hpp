// Surrogate runs, whose scatter shows how much one run varies by chance.
//
// A surrogate is a run of the same setting on another random rotation of the same eigenvalues, with
// a theta and labels of its own.

#pragma once

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/measure/trajectory.hpp"

namespace tapdyn {

/// Everything that defines a run, except its covariance and its labels.
struct RunPlan {
  const Algorithm& algorithm;
  const Likelihood& student;
  Teacher teacher;
  Groundwork given;
  IterationOptions options;
};

struct MeasuredRun {
  Measurement measured;
  Outcome outcome;
};

/// Runs the plan's algorithm in memory, and measures the trajectory. theta serves only to measure
/// kappa, and may be left out.
MeasuredRun run_and_measure(const RunPlan& plan, Covariance& covariance, ConstSpan y,
                            ConstSpan theta = {});

/// A Rotation is a function that draws a covariance K from a seed, and then passes K and a theta ~
/// N(0, K) to its second argument, a callback of the type UseDraw.
using UseDraw = std::function<void(Covariance&, Vector theta)>;
using Rotation = std::function<void(std::uint64_t seed, const UseDraw&)>;

/// Runs `count` surrogates. Their seeds are derived from the plan's seed, and are far from the
/// small numbers that users choose.
std::vector<MeasuredRun> run_surrogates(const RunPlan& plan, const Rotation& rotate,
                                        std::size_t count);

/// Returns a Rotation made of two Hadamard transforms, each with random signs. A step then costs
/// O(N log N), whereas with a Haar rotation it costs O(N T) in a run of T steps. The number of
/// eigenvalues must be a power of two.
Rotation fast_rotation(std::vector<double> eigenvalues);

}  // namespace tapdyn

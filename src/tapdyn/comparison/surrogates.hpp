#pragma once

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/measure/trajectory.hpp"

// A surrogate is a run of the same setting on another rotation of the same eigenvalues, with labels
// of its own. Their scatter says how far chance takes one run.

namespace tapdyn {

/// All of a run but its covariance and its labels.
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

/// theta serves only to measure kappa, and may be left out.
MeasuredRun run_and_measure(const RunPlan& plan, Covariance& covariance, ConstSpan y,
                            ConstSpan theta = {});

/// Draws K by a seed, and hands it to the function with a theta ~ N(0, K).
using UseDraw = std::function<void(Covariance&, Vector theta)>;
using Rotation = std::function<void(std::uint64_t seed, const UseDraw&)>;

/// Their seeds follow from the plan's, and are far from those that people choose.
std::vector<MeasuredRun> run_surrogates(const RunPlan& plan, const Rotation& rotate,
                                        std::size_t count);

/// A rotation of a power of two of eigenvalues, which costs O(N log N) a step where Haar's costs
/// O(N T): two Hadamard transforms, each with random signs.
Rotation fast_rotation(std::vector<double> eigenvalues);

}  // namespace tapdyn

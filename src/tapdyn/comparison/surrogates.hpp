// Surrogate runs, whose scatter shows how much one run varies by chance.
//
// A surrogate is a run of the same setting on another random rotation of the same eigenvalues, with
// a theta and labels of its own.

#pragma once

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/measure/trajectory.hpp"

namespace tapdyn {

/// All that is needed to run an algorithm, except the covariance matrix and the labels.
struct RunPlan {
  const Algorithm& algorithm;
  const Likelihood& student;
  Teacher teacher;
  AlgorithmInputs given;
  IterationOptions options;
};

struct MeasuredRun {
  Measurement measured;
  Outcome outcome;
};

/// Runs the plan's algorithm on `covariance` and the labels `y`, and measures the trajectory. No
/// file is written. The true `theta` is needed only to measure the overlap kappa, and may be
/// omitted.
MeasuredRun run_and_measure(const RunPlan& plan, Covariance& covariance, ConstSpan y,
                            ConstSpan theta = {});

/// A callback that receives a randomly drawn prior covariance K, and a theta ~ N(0, K).
using UseDraw = std::function<void(Covariance&, Vector theta)>;

/// A function that uses `seed` to draw a randomly rotated covariance K and a theta ~ N(0, K), and
/// then passes both to the callback in its second argument.
using Rotation = std::function<void(std::uint64_t seed, const UseDraw&)>;

/// Runs and measures `count` surrogates, each on a new covariance that `rotate` draws. Their seeds
/// are derived from the plan's seed. The derived seeds are huge numbers, so they do not coincide
/// with the small seeds that users choose.
std::vector<MeasuredRun> run_surrogates(const RunPlan& plan, const Rotation& rotate,
                                        std::size_t count);

/// Returns a Rotation made of two Hadamard transforms, each with random signs. A step then costs
/// O(N log N), whereas with a Haar rotation it costs O(N T) in a run of T steps. The number of
/// eigenvalues must be a power of two.
Rotation fast_rotation(std::vector<double> eigenvalues);

}  // namespace tapdyn

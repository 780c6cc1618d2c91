// The counting of the steps and the arithmetic that a run takes.

#pragma once

#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {

/// A run for count_run(). `name` begins the names of its readings.
struct CountedRun {
  std::string name;
  bool vamp = false;  ///< Same as algorithm = "vamp"; part of the released interface.
  Lambdas lambdas = Lambdas::kMany;
  IterationOptions options = kToRounding;
  std::string algorithm = "fixed";
};

/// Runs an algorithm without any cached factorisation, and adds the readings below to `out`. Each
/// name gets `run.name` and a dot as a prefix, so a run named "vamp" adds "vamp.steps".
///
///   steps, delta     the steps that it took, and Delta(t, t - 1)
///   rate, late_rate  the rate fitted to the whole window, and to its second half
///   set_up           the operations on full matrices before the first step (numeric/work.hpp)
///   dense_steps      the share of the steps that executed any such operation
///   step_work        the operations on full and band matrices, per step
///   factorisations   how many factorisations were computed
///   matrices         how many different matrices A the algorithm asked for
///   products         the products of A with a vector, per step
void count_run(const Trial& trial, const CountedRun& run, Readings& out);

}  // namespace tapdyn

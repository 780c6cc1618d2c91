#pragma once

#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {

struct CountedRun {
  std::string name;
  bool vamp = false;  ///< The released way to name that algorithm.
  Lambdas lambdas = Lambdas::kMany;
  IterationOptions options = kToRounding;
  std::string algorithm = "fixed";
};

/// Runs an algorithm from an empty store, and adds these readings, each after "NAME.":
///
///   steps, delta     the steps that it took, and Delta(t, t - 1)
///   rate, late_rate  the rate fitted to the whole window, and to its second half
///   set_up           the operations on full matrices before the first step (numeric/work.hpp)
///   dense_steps      the share of the steps that executed any such operation
///   step_work        the operations on full and band matrices, per step
///   factorisations   how many were computed;  matrices: how many different A it asked for
///   products         of A with a vector, per step
void count_run(const Trial& trial, const CountedRun& run, Readings& out);

}  // namespace tapdyn

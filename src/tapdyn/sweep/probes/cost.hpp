// Declares count_run(), which counts the steps and the arithmetic operations of one run.

#pragma once

#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {

/// Describes the run that count_run() should make. `name` is the prefix of the names of the
/// resulting readings.
struct CountedRun {
  std::string name;
  /// If true, VAMP is run, whatever the member `algorithm` says. This flag is kept for
  /// compatibility with released versions of the library.
  bool vamp = false;
  Lambdas lambdas = Lambdas::kMany;
  IterationOptions options = kToRounding;
  std::string algorithm = "fixed";
};

/// Runs an algorithm without any cached factorisation, and adds the readings below to `out`. Each
/// name gets `run.name` and a dot as a prefix, so a run named "vamp" adds "vamp.steps".
///
///   steps            the number of steps taken
///   delta            Delta(t, t - 1) for each step t
///   rate, late_rate  the rate fitted to the whole window, and to the window's second half
///   set_up           the number of dense-matrix operations before step 1 (see numeric/work.hpp)
///   dense_steps      the fraction of the steps that executed any dense-matrix operation
///   step_work        the number of dense-matrix and band-matrix operations per step
///   factorisations   the number of factorisations that were computed
///   matrices         the number of different matrices A that the algorithm asked for
///   products         the number of products of A with a vector, per step
void count_run(const Trial& trial, const CountedRun& run, Readings& out);

}  // namespace tapdyn

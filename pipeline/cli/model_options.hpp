#pragma once

#include "options.hpp"
#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// The options that name a model, which generate-data and solve-RS share.
struct ModelOptions {
  explicit ModelOptions(Options& options);
  ModelOptions(const ModelOptions&) = delete;
  ModelOptions& operator=(const ModelOptions&) = delete;

  /// After parse(): checks the options against each other, and reads a file of eigenvalues.
  void resolve(const Options& options);

  static const std::vector<std::string>& names();

  InstanceSpec spec;
  double alpha = 0;
};

/// Adds --steps. Inline, so that dft-theory links no ensemble and need not load a BLAS.
inline void steps_option(Options& options, std::size_t& steps, const std::string& help) {
  options.count("--steps", steps, 1, kMostSteps, help);
}

/// The parameters of an algorithm's summary.json.
Json iteration_parameters(const std::string& algorithm, const IterationOptions& settings);

/// Refuses a run of `steps` steps that would not fit in memory, in whichever stage needs most.
/// Returns that estimate, in bytes.
double require_run_memory(const EnsembleSpec& spec, std::size_t steps);

}  // namespace tapdyn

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

  /// After parse(): sets spec.teacher, and checks both likelihoods. Returns the student's.
  std::unique_ptr<Likelihood> resolve_likelihoods(const Options& options);

  static const std::vector<std::string>& names();
  static const std::vector<std::string>& teacher_names();

  InstanceSpec spec;
  double alpha = 0;

 private:
  TeacherSpec teacher_{"", -1, -1, 1};  ///< As given; what is left out is the student's.
};

// These three are inline, so that dft-theory links no ensemble and need not load a BLAS.

/// Adds --steps.
inline void steps_option(Options& options, std::size_t& steps, const std::string& help) {
  options.count("--steps", steps, 1, kMostSteps, help);
}

/// Adds --damping and --update-share.
inline void schedule_options(Options& options, double& damping, double& update_share) {
  options.real("--damping", damping, 0, 0.999, "The share of the old iterate to keep");
  options.real("--update-share", update_share, 0.001, 1,
               "The chance that a site is renewed in a step");
}

/// Adds --algorithm, for the two that have a theory.
inline void algorithm_option(Options& options, std::string& algorithm) {
  options.choice("--algorithm", algorithm, {"fixed", "vamp"}, "Eq. 15 or eq. A.1");
}

/// The parameters of an algorithm's summary.json.
Json iteration_parameters(const std::string& algorithm, const IterationOptions& settings);

/// Refuses a run of `steps` steps that would not fit in memory, in whichever stage needs most.
/// Returns that estimate, in bytes.
double require_run_memory(const EnsembleSpec& spec, std::size_t steps);

}  // namespace tapdyn

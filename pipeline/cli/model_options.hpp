#pragma once

#include "setting_options.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "text_file_options.hpp"

namespace tapdyn {

/// The options that name a model, which generate-data and solve-RS share.
struct ModelOptions {
  explicit ModelOptions(Options& options);

  /// After parse(): fills `spec` and `alpha`, and checks both likelihoods. Returns the student's.
  std::unique_ptr<Likelihood> resolve_likelihoods(const Options& options);

  /// After that: checks the ensemble's options, and reads a file of eigenvalues.
  /// `reading` says how, if the program has such options.
  void resolve_ensemble(const Options& options, const TextFileOptions* reading = nullptr);

  [[nodiscard]] std::vector<std::string> teacher_names() const;

  SettingOptions settings;
  InstanceSpec spec;
  double alpha = 0;
};

/// The options of generate-data, less those for a user's own matrix.
struct InstanceOptions {
  explicit InstanceOptions(Options& options);

  /// After parse(): ModelOptions::resolve_likelihoods(), with the sizes and the seed.
  std::unique_ptr<Likelihood> resolve(const Options& options);

  /// Refuses a run that would not fit in memory. Under --dry-run, prints its bytes and says no.
  [[nodiscard]] bool may_write() const;

  std::string run;
  ModelOptions model;
  SettingOptions own, later;
  bool dry_run = false;
};

}  // namespace tapdyn

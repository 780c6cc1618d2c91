#pragma once

#include "setting_options.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "text_file_options.hpp"

// The command-line options that describe a model and a randomly drawn instance of it.

namespace tapdyn {

/// The options that name a model, which generate-data and solve-RS share.
struct ModelOptions {
  explicit ModelOptions(Options& options);

  /// After parse(): fills `spec` and `alpha`, and checks the student's and the teacher's
  /// likelihoods. Returns the student's.
  std::unique_ptr<Likelihood> resolve_likelihoods(const Options& options);

  /// After resolve_likelihoods(): checks the ensemble's options, and reads the file of eigenvalues
  /// if one is named. `reading` holds the options for reading that file, if the program has them.
  void resolve_ensemble(const Options& options, const TextFileOptions* reading = nullptr);

  [[nodiscard]] std::vector<std::string> teacher_names() const;

  SettingOptions settings;
  InstanceSpec spec;
  double alpha = 0;
};

/// The options of generate-data, apart from those for a user's own matrix.
struct InstanceOptions {
  explicit InstanceOptions(Options& options);

  /// After parse(): calls ModelOptions::resolve_likelihoods(), and also sets the sizes and the
  /// seed.
  std::unique_ptr<Likelihood> resolve(const Options& options);

  /// Whether to go on and write the instance. Under --dry-run, prints the bytes that the run needs
  /// and returns false. Throws InputError if the run would not fit in memory.
  [[nodiscard]] bool may_write() const;

  std::string run;
  ModelOptions model;
  SettingOptions own, later;
  bool dry_run = false;
};

}  // namespace tapdyn

#pragma once

#include "setting_options.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "text_file_options.hpp"

// The command-line options that describe a model and a randomly drawn instance of it.

namespace tapdyn {

/// The command-line options that describe a model, such as --ensemble and --likelihood. The
/// programs generate-data and solve-RS both have them.
struct ModelOptions {
  explicit ModelOptions(Options& options);

  /// Copies the parsed options into the members `spec` and `alpha`, and returns the student's
  /// likelihood. Throws InputError if the student's or the teacher's likelihood is invalid. Call
  /// this after Options::parse().
  std::unique_ptr<Likelihood> resolve_likelihoods(const Options& options);

  /// Checks the options that describe the ensemble, and reads the file that --eigenvalues names, if
  /// any. `reading` gives that file's format, such as its delimiter, and may be null. Call this
  /// after resolve_likelihoods().
  void resolve_ensemble(const Options& options, const TextFileOptions* reading = nullptr);

  [[nodiscard]] std::vector<std::string> teacher_names() const;

  SettingOptions settings;
  InstanceSpec spec;
  double alpha = 0;
};

/// The command-line options of the program generate-data. The options that read a user's own matrix
/// are in DataOptions instead.
struct InstanceOptions {
  explicit InstanceOptions(Options& options);

  /// Copies the parsed likelihood options, the numbers of samples and features, and the seed into
  /// `model.spec`. Returns the student's likelihood. Call this after Options::parse().
  std::unique_ptr<Likelihood> resolve(const Options& options);

  /// Returns true unless --dry-run was given. With --dry-run, prints the bytes of memory that the
  /// run needs and returns false, so that the caller writes no instance. In either case, throws
  /// InputError if the run would not fit in memory.
  [[nodiscard]] bool may_write() const;

  std::string run;
  ModelOptions model;
  SettingOptions own, later;
  bool dry_run = false;
};

}  // namespace tapdyn

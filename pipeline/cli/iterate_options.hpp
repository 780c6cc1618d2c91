#pragma once

#include "setting_options.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "tapdyn/support/named.hpp"

namespace tapdyn {

/// The command-line options of the program `iterate`. The options for predicting the labels of new
/// samples are declared separately.
struct IterateOptions {
  explicit IterateOptions(Options& options)
      : settings(options, "iterate", {{"algorithms", names_of(algorithms())}}) {
    options.run(run);
    options.real("--tolerance", tolerance, 0, 1,
                 "stop once a step changes rho by this fraction of its norm; 0 for never. ep stops "
                 "once the moments match to this, by default 1e-10, or after 1000 steps");
    options.count(
        "--extrapolate", extrapolate, 0, 100,
        "Anderson's method with a memory of this many steps; 8 is a good choice, and 0 is "
        "none. No theory describes the result");
    options.flag("--weights", weights, "also write weights.npy, the mean of w where theta = X w");
    options.flag("--allow-divergence", allow_divergence,
                 "keep a run that diverges, up to its last sound step, instead of failing");
    options.flag("--dry-run", dry_run,
                 "only check the options and print the bytes of memory needed");
  }

  /// Returns the entry "parameters" of summary.json. Call this after Options::parse().
  [[nodiscard]] Json parameters() const {
    Json all = settings.values;
    all["tolerance"] = tolerance;
    if (extrapolate > 0) all["extrapolate"] = extrapolate;
    return all;
  }

  std::string run;
  SettingOptions settings;
  double tolerance = 0;
  std::size_t extrapolate = 0;
  bool weights = false, allow_divergence = false, dry_run = false;
};

inline void require_design(const RunDirectory& run) {
  if (run.ensemble().open(run.spec().ensemble, run.instance(), Lambdas::kOne)->weights(0)) return;
  throw InputError("--weights needs a design X, but the {} ensemble stores none",
                   run.spec().ensemble.name);
}

}  // namespace tapdyn

#pragma once

#include "setting_options.hpp"

namespace tapdyn {

/// The options of compare, less the run and a trajectory from other code.
struct CompareOptions {
  explicit CompareOptions(Options& options) : settings(options, "compare") {
    options.flag("--no-surrogates", only_measure,
                 "only measure, which is faster; there is no verdict");
  }

  SettingOptions settings;
  bool only_measure = false;
};

}  // namespace tapdyn

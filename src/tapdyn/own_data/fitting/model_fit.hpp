#pragma once

#include "tapdyn/own_data/preparation.hpp"
#include "tapdyn/store/run_directory.hpp"

// Fits a model's hyperparameters to a user's labels, by maximising EP's estimate of the evidence
// p(y).

namespace tapdyn {

/// Which hyperparameters are fitted: the noise variance, the prior variance, the intercept's
/// variance and the RBF kernel's length scale. The others keep their values.
struct FreeSettings {
  bool noise = true, prior = true, intercept = true, length = true;
};

/// Sets the free hyperparameters in `spec` and `preparation` to a maximum of the evidence, and
/// records them in `data`, which must come from read_for_model. Binary labels determine only the
/// ratio of the noise variance to the prior variance, so for them the prior variance is fitted only
/// if the noise is not. `report` receives a line of text for each model that is tried.
void fit_model(FreeSettings free, PreparedData& data, Preparation& preparation, InstanceSpec& spec,
               const std::function<void(const std::string&)>& report = {});

}  // namespace tapdyn

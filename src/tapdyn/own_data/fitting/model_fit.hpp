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

/// Fits the hyperparameters that `free` selects, by maximising the evidence p(y). The fitted values
/// are written to `spec` and `preparation`, and are also recorded in `data`, which must come from
/// read_for_model(). `report` receives a line of text for each model that is tried.
///
/// Binary labels determine only the ratio of the noise variance to the prior variance. So for
/// binary labels the prior variance is fitted only if the noise variance is fixed and positive.
void fit_model(FreeSettings free, PreparedData& data, Preparation& preparation, InstanceSpec& spec,
               const std::function<void(const std::string&)>& report = {});

}  // namespace tapdyn

#pragma once

#include <optional>

#include "tapdyn/ep/factor.hpp"
#include "tapdyn/reader/options.hpp"
#include "tapdyn/store/record.hpp"

// Extends the Gaussian prior from the training samples to new samples, so that the labels of the
// new samples can be predicted.

namespace tapdyn {

/// The prior of theta for new samples, written as theta = f w + e. The standard normal weights w
/// are the same ones that determine theta for the training samples. The remainder e is independent
/// of w.
struct NewPrior {
  Matrix f;

  /// For each new sample, the part of theta's prior variance that is independent of the training
  /// samples. The training labels cannot reduce this part.
  Vector unexplained;
};

/// Returns the prior of the new samples in `rows`. They get the same standardisation, kernel, scale
/// and intercept as the training samples of `instance`. If the user supplied a kernel matrix,
/// `variances_file` may list each new sample's prior variance, in the text format `options`. If
/// that file names its rows, they are matched by name with `row_names`.
NewPrior new_prior(const Record& instance, const Factor& factor, Matrix rows,
                   const std::optional<std::filesystem::path>& variances_file,
                   const std::vector<std::string>& row_names = {}, const TextOptions& options = {});

}  // namespace tapdyn

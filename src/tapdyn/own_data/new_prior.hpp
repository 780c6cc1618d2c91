#pragma once

#include <optional>

#include "tapdyn/ep/factor.hpp"
#include "tapdyn/reader/options.hpp"
#include "tapdyn/store/record.hpp"

// Extends the prior of the fitted samples to new samples, so that those can be predicted.

namespace tapdyn {

/// The prior of new samples: theta = f w + e. The weights w are shared with the fitted samples, and
/// e is independent of w.
struct NewPrior {
  Matrix f;
  Vector unexplained;  ///< The variance of e, about which the fitted labels say nothing.
};

/// The prior of the new samples in `rows`, after the same standardisation, kernel, scale and
/// intercept as the instance's own rows had. `variances_file` is NewRows::variances_file, and is
/// read with `options`. If that file names its rows, they are matched with `row_names`.
NewPrior new_prior(const Record& instance, const Factor& factor, Matrix rows,
                   const std::optional<std::filesystem::path>& variances_file,
                   const std::vector<std::string>& row_names = {}, const TextOptions& options = {});

}  // namespace tapdyn

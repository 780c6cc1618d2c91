#pragma once

#include <optional>

#include "tapdyn/ep/factor.hpp"
#include "tapdyn/reader/options.hpp"
#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// The prior of new samples: theta = f w + e, with the weights w of the fitted samples.
struct NewPrior {
  Matrix f;
  Vector unexplained;  ///< The variance of e, about which the fitted labels say nothing.
};

/// Treats `rows` as the instance's own were: the same standardisation, kernel, scale and intercept.
/// `variances_file` is as in NewRows, and is read with `options`; if it names its rows, they are
/// paired with `row_names`.
NewPrior new_prior(const Record& instance, const Factor& factor, Matrix rows,
                   const std::optional<std::filesystem::path>& variances_file,
                   const std::vector<std::string>& row_names = {}, const TextOptions& options = {});

}  // namespace tapdyn

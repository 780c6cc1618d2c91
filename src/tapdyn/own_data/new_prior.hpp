#pragma once

#include <optional>

#include "tapdyn/ep/factor.hpp"
#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// The prior of new samples: theta = f w + e, with the weights w of the fitted samples.
struct NewPrior {
  Matrix f;
  Vector unexplained;  ///< The variance of e, about which the fitted labels say nothing.
};

/// Treats `rows` as the instance's own were: the same standardisation, kernel and scale.
/// `variances_file` is as in NewRows.
NewPrior new_prior(const Record& instance, const Factor& factor, Matrix rows,
                   const std::optional<std::filesystem::path>& variances_file);

}  // namespace tapdyn

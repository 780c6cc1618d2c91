#pragma once

#include <optional>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/ep/ep.hpp"

namespace tapdyn {

/// theta ~ N(0, K), in the form that makes EP cheapest: a kernel of high rank as it is, and
/// anything else as a factor. Where parallel EP on the kernel gives up, sweeps over a factor take
/// over, so the answer does not depend on the form.
class Prior {
 public:
  /// K = F F^T, and K itself with both triangles.
  static Prior from_factor(Matrix f);
  static Prior from_kernel(Matrix k);

  /// K = X X^T, for features that may be huge, collinear or more than the samples.
  static Prior from_design(MatrixView x);

  /// That of any instance.
  static Prior from_instance(const Ensemble& ensemble, const EnsembleSpec& spec,
                             const ArrayReader& store);

  /// The order of the matrices that EP factorises: the factor's rank, or N while there is none.
  [[nodiscard]] std::size_t order() const { return f_ ? f_->shape(1) : k_.rows; }

  /// As the function run_ep.
  EpFit run_ep(const Likelihood& likelihood, ConstSpan y,
               const IterationOptions& options = kEpDefaults, const Observer& observe = {},
               const Cavities* start = nullptr);

  /// The prior times the sites, without the variances.
  struct Conditioned {
    Vector mean;
    double log_determinant;  ///< ln det(I + K diag(precision)).
  };
  std::optional<Conditioned> condition(const Sites& sites, double accuracy);

  /// a^T K a.
  [[nodiscard]] double variance_along(ConstSpan a) const;

  /// F, which is computed on first use.
  MatrixView factor();

 private:
  Prior() = default;
  explicit Prior(SharedArray k);

  SharedArray k_;  ///< Empty if the factor is the cheaper form.
  std::optional<Matrix> f_;
};

}  // namespace tapdyn

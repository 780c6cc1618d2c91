#pragma once

#include <optional>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/ep/ep.hpp"

namespace tapdyn {

/// The prior theta ~ N(0, K), stored in the form that makes EP cheapest: as K itself if K has a
/// high rank, and otherwise as a factor F with K = F F^T. If parallel EP on K fails, sequential EP
/// on a factor takes over, so the answer does not depend on the form.
class Prior {
 public:
  /// from_factor takes F, where K = F F^T. from_kernel takes K, with both triangles filled.
  static Prior from_factor(Matrix f);
  static Prior from_kernel(Matrix k);

  /// K = X X^T, for features that may be huge, collinear or more than the samples.
  static Prior from_design(MatrixView x);

  /// The prior of an instance from any ensemble.
  static Prior from_instance(const Ensemble& ensemble, const EnsembleSpec& spec,
                             const ArrayReader& store);

  /// The order of the matrices that EP factorises: F's number of columns, or N if there is no F
  /// yet.
  [[nodiscard]] std::size_t order() const { return f_ ? f_->shape(1) : k_.rows; }

  /// Runs EP with this prior. The arguments are those of run_ep() in ep.hpp.
  EpFit run_ep(const Likelihood& likelihood, ConstSpan y,
               const IterationOptions& options = kEpDefaults, const Observer& observe = {},
               const Cavities* start = nullptr);

  /// The Gaussian posterior (the prior times the sites), without its variances.
  struct Conditioned {
    Vector mean;
    double log_determinant;  ///< ln det(I + K diag(precision)).
  };
  std::optional<Conditioned> condition(const Sites& sites, double accuracy);

  /// Returns a^T K a, the prior variance of the dot product of `a` with theta.
  [[nodiscard]] double variance_along(ConstSpan a) const;

  /// F, which is computed on first use.
  MatrixView factor();

 private:
  Prior() = default;
  explicit Prior(SharedArray k);

  SharedArray k_;  ///< K. Empty if the factor is the cheaper form.
  std::optional<Matrix> f_;
};

}  // namespace tapdyn

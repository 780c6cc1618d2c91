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
  /// Returns the prior whose covariance is K = F F^T, where F is the argument `f`.
  static Prior from_factor(Matrix f);

  /// Returns the prior whose covariance is the symmetric matrix `k`. Both triangles must be filled.
  static Prior from_kernel(Matrix k);

  /// Returns the prior whose covariance is K = X X^T, for the design matrix `x`. The features may
  /// have huge values, be collinear, or outnumber the samples.
  static Prior from_design(MatrixView x);

  /// The prior of an instance from any ensemble.
  static Prior from_instance(const Ensemble& ensemble, const EnsembleSpec& spec,
                             const ArrayReader& store);

  /// Returns the number of rows of the square matrices that EP factorises. If the covariance is
  /// held as F F^T, that is the number of columns of F. If no factor F has been computed, it is N.
  [[nodiscard]] std::size_t order() const { return f_ ? f_->shape(1) : k_.rows; }

  /// Runs EP with this prior. The arguments are those of run_ep() in ep.hpp.
  EpFit run_ep(const Likelihood& likelihood, ConstSpan y,
               const IterationOptions& options = kEpDefaults, const Observer& observe = {},
               const Cavities* start = nullptr);

  /// The result of condition(), which multiplies the prior by EP's Gaussian site factors. It holds
  /// the mean of the resulting posterior and a log determinant, but not the posterior variances.
  struct Conditioned {
    Vector mean;
    /// ln det(I + K diag(sites.precision)), where K is the prior covariance.
    double log_determinant;
  };
  std::optional<Conditioned> condition(const Sites& sites, double accuracy);

  /// Returns a^T K a, the prior variance of the dot product of `a` with theta.
  [[nodiscard]] double variance_along(ConstSpan a) const;

  /// Returns a factor F of the prior covariance, K = F F^T. The first call computes F if necessary.
  MatrixView factor();

 private:
  Prior() = default;
  explicit Prior(SharedArray k);

  /// The prior covariance matrix. It is empty if EP is cheaper with the matrix's factor, `f_`.
  SharedArray k_;
  std::optional<Matrix> f_;
};

}  // namespace tapdyn

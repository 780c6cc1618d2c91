#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

// The two halves of a step, which the fixed-matrix algorithm and VAMP share: evaluating the
// posterior mean m_nu at every site ("denoising"), and multiplying by A. Both operations write into
// vectors that the caller provides, because at large N allocating a temporary vector costs as much
// as the arithmetic.

namespace tapdyn {

/// Applies m_nu (eq. 6) at every site. The likelihood and the labels must outlive the denoiser.
class Denoiser {
 public:
  Denoiser(const Likelihood& likelihood, ConstSpan y) : likelihood_(likelihood), y_(y) {}

  /// Sets m = m_nu(rho, y), and returns eta, the mean of m'_nu(rho, y) (eq. 15a).
  double operator()(double nu, ConstSpan rho, Span m) const;

  [[nodiscard]] std::size_t size() const { return y_.size(); }
  [[nodiscard]] const Likelihood& likelihood() const { return likelihood_; }
  [[nodiscard]] ConstSpan labels() const { return y_; }

 private:
  const Likelihood& likelihood_;
  ConstSpan y_;
};

/// The vector gamma that A multiplies, when only some sites are updated in each step. gamma starts
/// at 0. In a step, gamma_i becomes f_i with probability `options.update_share`, and otherwise
/// keeps its value.
class HeldGamma {
 public:
  explicit HeldGamma(const IterationOptions& options) : options_(options) {}

  /// Performs one step's update, in which randomly chosen sites set gamma_i = f_i, and returns
  /// gamma. With an update share of 1, simply returns f. If `every_site` is true, all sites are
  /// updated regardless of the update share.
  ConstSpan renewed_with(ConstSpan f, bool every_site = false);

 private:
  IterationOptions options_;
  std::uint32_t steps_ = 0;
  Vector gamma_ = empty_vector(0);
};

/// Returns the matrix A = K (lambda K + I)^-1/chi - I of eq. 19, where K is the covariance.
Operator coupling(Covariance& covariance, double lambda, double chi);

}  // namespace tapdyn

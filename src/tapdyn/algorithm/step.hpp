#pragma once

#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

// The two halves of a step, which the fixed-matrix algorithm and VAMP share. They write into the
// caller's vectors, since at large N a temporary costs as much as the arithmetic.

namespace tapdyn {

/// The likelihood, with its labels. Both must outlive this.
class Denoiser {
 public:
  Denoiser(const Likelihood& likelihood, ConstSpan y) : likelihood_(likelihood), y_(y) {}

  /// Sets m = m_nu(rho, y), and returns eta, the mean of m'_nu(rho, y) (eq. 15a).
  double operator()(double nu, ConstSpan rho, Span m) const;

  [[nodiscard]] std::size_t size() const { return y_.size(); }

 private:
  const Likelihood& likelihood_;
  ConstSpan y_;
};

/// A = K (lambda K + I)^-1/chi - I (eq. 19).
Operator coupling(Covariance& covariance, double lambda, double chi);

}  // namespace tapdyn

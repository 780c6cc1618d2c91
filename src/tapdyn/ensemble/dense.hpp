#pragma once

#include "tapdyn/ensemble/ensemble.hpp"

namespace tapdyn {

/// The largest Gram matrix: beyond it, LAPACK's 32-bit indices near overflow.
constexpr std::size_t kMostDenseOrder = 40000;

/// An ensemble whose draw() stores a matrix: the design "X" (N x features, K = X X^T), or the
/// symmetric covariance "K" itself.
///
/// All work is on G, the smaller of X^T X and K. For one lambda it takes a Cholesky factor of
/// lambda G + I. For the spectrum or many lambdas it takes one band reduction of G, which serves
/// every likelihood and noise level. The store keeps either.
class DenseEnsemble : public Ensemble {
 public:
  enum class Stored { kDesign, kKernel };
  explicit DenseEnsemble(Stored stored) : stored_(stored) {}
  [[nodiscard]] Stored stored() const { return stored_; }

  void check(const EnsembleSpec& spec) const override;
  [[nodiscard]] double memory(const EnsembleSpec& spec, std::size_t steps) const override;
  [[nodiscard]] std::unique_ptr<Spectrum> spectrum(const EnsembleSpec& spec,
                                                   const ArrayReader& store) const override;
  [[nodiscard]] std::unique_ptr<Covariance> open(const EnsembleSpec& spec, const ArrayReader& store,
                                                 Lambdas lambdas) const override;

 private:
  Stored stored_;
};

}  // namespace tapdyn

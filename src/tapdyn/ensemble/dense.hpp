#pragma once

#include "tapdyn/ensemble/ensemble.hpp"

// The base class of the ensembles that store their matrix entry by entry.

namespace tapdyn {

/// The most rows that a Gram matrix (X^T X or X X^T) may have. With more, LAPACK's 32-bit indices
/// come close to overflow.
constexpr std::size_t kMostDenseOrder = 40000;

/// An ensemble whose draw() stores a matrix: the design "X" (N x features, K = X X^T), or the
/// symmetric covariance "K" itself.
///
/// All factorisations are of the Gram matrix G, the smaller of X^T X and K. For one lambda, the
/// class computes a Cholesky factor of lambda G + I. For the spectrum or for many lambdas, it
/// computes one band reduction of G (numeric/band.hpp), which serves every likelihood and noise
/// level. Both results are cached in the store.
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

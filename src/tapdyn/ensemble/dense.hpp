#pragma once

#include "tapdyn/ensemble/ensemble.hpp"

// The base class of the ensembles that store their matrix entry by entry.

namespace tapdyn {

/// The most rows that a Gram matrix (X^T X or X X^T) may have. With more, LAPACK's 32-bit indices
/// come close to overflow.
constexpr std::size_t kMostDenseOrder = 40000;

/// An ensemble whose draw() stores a whole matrix. The stored array is either "X", the N x features
/// design, or "K", the symmetric prior covariance. For a design, K = X X^T.
///
/// The class factorises only the Gram matrix G, which is the smaller of X^T X and K. If only one
/// lambda is needed, it computes the Cholesky factor of lambda G + I. If the eigenvalues or many
/// lambdas are needed, it reduces G to a band matrix (numeric/band.hpp). That reduction does not
/// depend on the likelihood or the noise level, so it is done only once. Both factorisations are
/// cached in the store.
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

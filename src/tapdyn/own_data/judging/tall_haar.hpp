#pragma once

#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// A covariance of low rank with given eigenvalues and Haar-random eigenvectors, which are stored
/// explicitly. It has the same distribution as the ensemble `haar`, but is faster at low rank. A
/// step of the algorithm reads two vectors of length N for each nonzero eigenvalue, whereas with
/// the ensemble `haar` it reads about 200 such vectors in all.
class TallHaar final : public Covariance {
 public:
  /// Whether this class is cheaper than the ensemble `haar` at this size.
  static bool suits(std::size_t samples, std::size_t rank) {
    return rank <= 64 && samples >= 16 * rank;
  }

  /// The eigenvalues must outlive the object.
  TallHaar(std::size_t samples, ConstSpan eigenvalues, std::uint64_t seed);

  /// theta ~ N(0, K).
  [[nodiscard]] Vector draw_theta() const;

  [[nodiscard]] Operator filter(double lambda) override;

 private:
  /// out = the sum of the eigenvectors with these weights.
  void combine(const Vector& weights, Span out) const;

  ConstSpan eigenvalues_;
  std::uint64_t seed_;

  /// The eigenvectors are the rows of the matrix product whitening_ gaussian_.
  Matrix gaussian_, whitening_;
};

}  // namespace tapdyn

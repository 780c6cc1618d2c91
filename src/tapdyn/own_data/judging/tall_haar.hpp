#pragma once

#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// A Haar rotation of a few eigenvalues among many samples, with its eigenvectors written out. It
/// has the law of the haar ensemble, which reads about 200 vectors in a step where this reads two
/// for each eigenvalue.
class TallHaar final : public Covariance {
 public:
  /// Whether this is the cheaper of the two.
  static bool suits(std::size_t samples, std::size_t rank) {
    return rank <= 64 && samples >= 16 * rank;
  }

  /// The eigenvalues must outlive it.
  TallHaar(std::size_t samples, ConstSpan eigenvalues, std::uint64_t seed);

  /// theta ~ N(0, K).
  [[nodiscard]] Vector draw_theta() const;

  [[nodiscard]] Operator filter(double lambda) override;

 private:
  /// out = the sum of the eigenvectors with these weights.
  void combine(const Vector& weights, Span out) const;

  ConstSpan eigenvalues_;
  std::uint64_t seed_;
  Matrix gaussian_, whitening_;  ///< The rows of whitening_ gaussian_ are the eigenvectors.
};

}  // namespace tapdyn

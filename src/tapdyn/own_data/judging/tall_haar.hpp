#pragma once

#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// A low-rank covariance with given eigenvalues and Haar-random eigenvectors. It has the same
/// distribution as the ensemble `haar`, but stores its eigenvectors explicitly, which is faster at
/// low rank. With this class, one step of the algorithm reads 2r vectors of length N, where r is
/// the rank. With the ensemble `haar`, a step reads about 200 such vectors at any rank.
class TallHaar final : public Covariance {
 public:
  /// Whether this class is cheaper than the ensemble `haar` at this size.
  static bool suits(std::size_t samples, std::size_t rank) {
    return rank <= 64 && samples >= 16 * rank;
  }

  /// The object keeps a view of `eigenvalues`, so the caller's array must outlive the object.
  TallHaar(std::size_t samples, ConstSpan eigenvalues, std::uint64_t seed);

  /// Returns a draw of theta from N(0, K), where K is this covariance.
  [[nodiscard]] Vector draw_theta() const;

  [[nodiscard]] Operator filter(double lambda) override;

 private:
  /// Sets `out` to the sum over j of weights[j] times the covariance's j-th eigenvector.
  void combine(const Vector& weights, Span out) const;

  ConstSpan eigenvalues_;
  std::uint64_t seed_;

  /// `gaussian_` has independent standard normal entries, and `whitening_` makes its rows
  /// orthonormal. The covariance's eigenvectors are the rows of whitening_ * gaussian_.
  Matrix gaussian_, whitening_;
};

}  // namespace tapdyn

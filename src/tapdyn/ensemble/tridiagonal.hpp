#pragma once

#include "tapdyn/ensemble/spectrum.hpp"
#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// The tridiagonal matrix T = B B^T, padded with zeros to `samples` rows, and its spectrum. B is
/// lower bidiagonal: diagonal[i] is B(i, i), and below[i] is B(i, i - 1).
class Tridiagonal final : public Spectrum {
 public:
  Tridiagonal(SharedArray diagonal, SharedArray below, std::size_t samples)
      : diagonal_(std::move(diagonal)), below_(std::move(below)), samples_(samples) {}

  [[nodiscard]] Traces traces(double lambda) const override;
  [[nodiscard]] bool admits(double lambda) const override;
  void save(ArrayWriter& out) const override;
  [[nodiscard]] std::vector<Atom> atoms() const override;

  /// Factorises lambda T + I = L D L^T, where T is this tridiagonal matrix. The entries of the
  /// diagonal matrix D are called the pivots. Returns their reciprocals.
  [[nodiscard]] Vector factorise(double lambda) const;

  /// Replaces x by T (lambda T + I)^-1 x, where T is this tridiagonal matrix. `inverse` must be the
  /// result of factorise(lambda).
  void filter(double lambda, ConstSpan inverse, Span x) const;

 private:
  [[nodiscard]] std::size_t order() const { return diagonal_.rows; }
  /// on(i) returns the diagonal entry T(i, i) of this tridiagonal matrix, and off(i) returns the
  /// off-diagonal entry T(i, i - 1).
  [[nodiscard]] double on(std::size_t i) const {
    return square(diagonal_.data[i]) + square(below_.data[i]);
  }
  [[nodiscard]] double off(std::size_t i) const {
    return i > 0 ? below_.data[i] * diagonal_.data[i - 1] : 0;
  }

  SharedArray diagonal_, below_;
  std::size_t samples_;
};

}  // namespace tapdyn

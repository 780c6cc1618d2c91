#pragma once

#include <cstdint>
#include <vector>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// A Haar-distributed orthogonal matrix O, drawn only along the directions that it is applied to.
///
/// It keeps orthonormal u_k and v_k = O u_k. Given those, O maps the rest of the space by a fresh
/// Haar matrix, so a new direction goes to a uniformly random one that is orthogonal to all v_k.
/// This is exact in law (the idea of Lu's Householder Dice). Product k costs O(n k) time and two
/// vectors of memory. The same seed and calls give the same bits for any thread count.
class LazyHaar {
 public:
  explicit LazyHaar(std::uint64_t seed) : seed_(seed) {}

  /// x = O x, and x = O^T x.
  void apply(Span x) { map(inputs_, outputs_, x); }
  void apply_transposed(Span x) { map(outputs_, inputs_, x); }

  [[nodiscard]] std::size_t revealed() const { return inputs_.size(); }

 private:
  using Basis = std::vector<Vector>;
  void map(Basis& from, Basis& to, Span x) const;

  std::uint64_t seed_;
  Basis inputs_, outputs_;
};

}  // namespace tapdyn

#pragma once

#include <cstdint>
#include <vector>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// A Haar-distributed orthogonal matrix O, drawn only along the directions that it is applied to.
///
/// The class keeps the orthonormal directions u_k seen so far and their images v_k = O u_k.
/// Conditioned on these pairs, O maps the rest of the space by an independent Haar matrix, so the
/// image of a new direction is a uniformly random unit vector orthogonal to all v_k. This has
/// exactly the Haar distribution (the idea of Lu's Householder Dice). In n dimensions, the k-th
/// product costs O(n k) time and stores two more vectors. The same seed and calls give bitwise the
/// same result for any number of threads.
class LazyHaar {
 public:
  explicit LazyHaar(std::uint64_t seed) : seed_(seed) {}

  /// apply sets x = O x, and apply_transposed sets x = O^T x.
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

#pragma once

#include <cstdint>
#include <vector>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// A Haar-distributed orthogonal matrix O, drawn only along the directions that it is applied to.
///
/// The class stores the orthonormal directions u_k that it has been applied to so far, and their
/// images v_k = O u_k. Given these pairs, O maps the rest of the space by an independent Haar
/// matrix. The image of a new direction is therefore drawn as a uniformly random unit vector that
/// is orthogonal to all v_k. The results have exactly the same distribution as with a full Haar
/// matrix. The idea comes from Lu's algorithm "Householder Dice".
///
/// In n dimensions, the k-th product with O takes O(n k) time and stores two more vectors. The same
/// seed and calls give bitwise the same result for any number of threads.
class LazyHaar {
 public:
  explicit LazyHaar(std::uint64_t seed) : seed_(seed) {}

  /// apply() replaces x by O x, and apply_transposed() replaces x by O^T x, where O is the random
  /// orthogonal matrix.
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

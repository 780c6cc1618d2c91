#pragma once

#include <cstdint>
#include <span>

#include "tapdyn/numeric/span.hpp"

// Fast products with the Hadamard matrix, for the paper's model (ii) (eqs. 42-43).

namespace tapdyn {

/// The diagonal of a diagonal matrix whose entries are all -1, 0 or 1.
using SmallDiagonal = std::span<const std::int8_t>;

/// Replaces x by H x, where H_ij = (-1)^popcount(i & j) is the Hadamard matrix of eq. 43. The
/// length n of x must be a power of two. The product takes O(n log n) time.
void walsh_hadamard(Span x);

/// Multiplies the vector `in` by the matrix scale * Z H P H Z, and stores the product in `out`. H
/// is the Hadamard matrix, and Z and P are the diagonal matrices whose diagonals are `z` and `p`.
/// The product takes three passes over memory.
void hadamard_sandwich(SmallDiagonal z, SmallDiagonal p, double scale, ConstSpan in, Span out);

}  // namespace tapdyn

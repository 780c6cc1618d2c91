#pragma once

#include <cstdint>
#include <span>

#include "tapdyn/numeric/span.hpp"

// Fast products with the Hadamard matrix, for the paper's model (ii) (eqs. 42-43).

namespace tapdyn {

/// Diagonal of a matrix with entries -1, 0 or 1.
using SmallDiagonal = std::span<const std::int8_t>;

/// x = H x in O(n log n), where H_ij = (-1)^popcount(i & j) is the Hadamard matrix of eq. 43
/// and n is a power of two.
void walsh_hadamard(Span x);

/// Sets out = scale Z H P H Z in, in three passes over memory. H is the Hadamard matrix, and Z and
/// P are the diagonal matrices whose diagonals are `z` and `p`.
void hadamard_sandwich(SmallDiagonal z, SmallDiagonal p, double scale, ConstSpan in, Span out);

}  // namespace tapdyn

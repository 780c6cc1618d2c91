#pragma once

#include "tapdyn/numeric/span.hpp"

// The inner loops of the fast Walsh-Hadamard transform. They consist of "butterflies", each of
// which replaces a pair of numbers (a, b) by (a + b, a - b).

namespace tapdyn {

/// Reads x as a row-major matrix with `width` columns and replaces it by H x, where H is the
/// Hadamard matrix. Runs on the calling thread. `width` and x.size() must be powers of two, and x
/// should fit in cache; walsh_hadamard.hpp handles longer vectors.
void butterflies(Span x, std::size_t width);

}  // namespace tapdyn

#pragma once

#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

/// Reads x as rows of `width` entries and replaces it by H x, on the calling thread. Both sizes
/// are powers of two, and x should fit in cache; walsh_hadamard.hpp serves any size.
void butterflies(Span x, std::size_t width);

}  // namespace tapdyn

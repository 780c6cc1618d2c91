#pragma once

#include "tapdyn/numeric/span.hpp"

// Vectorised (SIMD) loops that run on the calling thread. Unlike BLAS, they give bitwise the same
// result for any number of threads, and may be called inside parallel_for.

namespace tapdyn {

double dot(ConstSpan a, ConstSpan b);
double sum(ConstSpan a);
double squared_distance(ConstSpan a, ConstSpan b);

/// y += a x.
void axpy(double a, ConstSpan x, Span y);

/// x = exp(x), for x < 700. Results below e^-650 become 0.
void exponentiate(Span x);

/// Turns pairs of uniforms on (0, 1) into pairs of independent standard normals, in place.
void box_muller(Span first, Span second);

/// add_row_products needs a matrix whose numbers of rows and columns are multiples of these two.
constexpr std::size_t kTileRows = 4;
constexpr std::size_t kTileColumns = 8;

/// gram += a a^T, in the lower triangle. Some entries just above the diagonal are updated too.
void add_row_products(MatrixView a, Span gram);

}  // namespace tapdyn

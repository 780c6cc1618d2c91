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

/// Replaces each entry of x by its exponential. Entries must be below 700. An entry below -650
/// gives the result 0.
void exponentiate(Span x);

/// Converts uniform random numbers on (0, 1) to independent standard normal numbers, in place, by
/// the Box-Muller transform of each pair (first[i], second[i]).
void box_muller(Span first, Span second);

/// The matrix passed to add_row_products() must have a multiple of kTileRows rows and a multiple of
/// kTileColumns columns.
constexpr std::size_t kTileRows = 4;
constexpr std::size_t kTileColumns = 8;

/// Adds a a^T to the lower triangle of the square matrix `gram`. Some entries just above the
/// diagonal are updated too.
void add_row_products(MatrixView a, Span gram);

}  // namespace tapdyn
